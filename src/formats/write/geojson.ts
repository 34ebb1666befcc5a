/** A tree as GeoJSON: a line for each edge, and a point for each terminal. */
import { InputError, printable } from "../../model/errors.js";
import { isLongitudeLatitude, parseWktLine } from "../../model/geography.js";
import type { Attributes, Network, Position } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { positionOf, type TreeEdge, toJson, treeEdges, treeVertices } from "./tree-items.js";

export function writeGeojson(solution: Solution, network: Network): string {
  const lines = treeEdges(solution, network, ["source", "target"]).map((edge) =>
    feature("LineString", courseOf(edge, network), {
      source: edge.source,
      target: edge.target,
      ...edge.attributes,
    }),
  );
  const points = treeVertices(solution, network, ["vertex"]).flatMap(
    ({ name, isTerminal, at, attributes }) =>
      isTerminal && at ? [feature("Point", at, { vertex: name, ...attributes })] : [],
  );
  // Without this member, which GIS programs still read, coordinates are longitude and latitude.
  const { crs: name } = network;
  const crs =
    name && !isLongitudeLatitude(name) ? `"crs":${toJson({ type: "name", properties: { name } })},` : "";
  return `{"type":"FeatureCollection",${crs}"features":[\n${[...lines, ...points].join(",\n")}\n]}\n`;
}

function feature(type: string, coordinates: unknown, properties: Attributes): string {
  return toJson({ type: "Feature", properties, geometry: { type, coordinates } });
}

function courseOf({ index, source, target, attributes }: TreeEdge, network: Network): readonly Position[] {
  const given = network.geometryOf?.(index) ?? Object.values(attributes).map(parseWktLine).find(Boolean);
  if (given) return given;
  const [from, to] = [network.source[index], network.target[index]].map((end) => positionOf(network, end));
  if (from && to) return [from, to];
  throw new InputError(
    `the vertex ${printable(from ? target : source)} has no coordinates, which GeoJSON needs`,
    {
      file: network.file,
    },
  );
}
