/** A tree as GeoJSON: a line for each edge, and a point for each vertex that is a terminal, has a value or is a tree by itself. */
import { attributeNames } from "../../model/attributes.js";
import { InputError, printable } from "../../model/errors.js";
import { isLongitudeLatitude, parseWktLine } from "../../model/geography.js";
import type { Network, Position } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { loneVertices } from "./answers.js";
import { positionOf, type TreeEdge, toJson, treeEdges, treeVertices } from "./tree-items.js";

/** The key and geometry columns that GDAL gives a table in GeoPackage, SQLite and PostGIS. */
const DATABASE_COLUMNS = ["fid", "ogc_fid", "geom"];

export function writeGeojson(solution: Solution, network: Network): string {
  const lines = treeEdges(solution, network, ["source", "target"]).map((edge) => ({
    properties: { source: edge.source, target: edge.target, ...edge.attributes },
    geometry: { type: "LineString", coordinates: courseOf(edge, network) },
  }));
  const lone = new Set(loneVertices(solution));
  const points = treeVertices(solution, network, ["vertex"])
    .filter(
      ({ name, isTerminal, hasValue, at }) =>
        solution.vertices.length === 1 || lone.has(name) || ((isTerminal || hasValue) && at),
    )
    .map(({ name, at, attributes }) => ({
      properties: { vertex: name, ...attributes },
      geometry: at ? { type: "Point", coordinates: at } : null,
    }));
  const items = [...lines, ...points];
  const columns = columnNames(attributeNames(items.map(({ properties }) => properties)));
  // GDAL takes a property "id" for the row's key, unless the feature has an id of its own.
  const needsIds = [...columns.values()].some((name) => name.toLowerCase() === "id");
  const features = items.map(({ properties, geometry }, index) =>
    toJson({
      type: "Feature",
      id: needsIds ? index + 1 : undefined,
      properties: Object.fromEntries(
        Object.entries(properties).map(([name, value]) => [columns.get(name), value]),
      ),
      geometry,
    }),
  );
  // Without this member, which GIS programs still read, coordinates are longitude and latitude.
  const { crs: name } = network;
  const crs =
    name && !isLongitudeLatitude(name) ? `"crs":${toJson({ type: "name", properties: { name } })},` : "";
  return `{"type":"FeatureCollection",${crs}"features":[\n${features.join(",\n")}\n]}\n`;
}

/** A name for each property that a GIS database takes as a column: not one of its own, and unique in any case. */
function columnNames(names: readonly string[]): Map<string, string> {
  const used = new Set(DATABASE_COLUMNS);
  const given = new Set(names.map((name) => name.toLowerCase()));
  const columns = new Map<string, string>();
  // A point's "vertex" comes after the lines' properties, but must not give way to one of them.
  for (const name of new Set(names.includes("vertex") ? ["vertex", ...names] : names)) {
    let column = name;
    while (used.has(column.toLowerCase()) || (column !== name && given.has(column.toLowerCase())))
      column += "_";
    used.add(column.toLowerCase());
    columns.set(name, column);
  }
  return columns;
}

function courseOf({ index, source, target, attributes }: TreeEdge, network: Network): readonly Position[] {
  const given = network.geometryOf?.(index) ?? Object.values(attributes).map(parseWktLine).find(Boolean);
  const ends = [source, target].map((name) => network.vertexNamed(name));
  // With a root, an edge may point the other way than in the input.
  if (given) return ends[0] === network.source[index] ? given : [...given].reverse();
  const [from, to] = ends.map((end) => positionOf(network, end));
  if (from && to) return [from, to];
  throw new InputError(
    `the vertex ${printable(from ? target : source)} has no coordinates, which GeoJSON needs`,
    {
      file: network.file,
    },
  );
}
