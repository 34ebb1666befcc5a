/** The lines and points in a GeoJSON document, and the vertices that the points stand for. */
import { isRecord, labelsIn } from "../../../model/attributes.js";
import { quoted, type VertexName } from "../../../model/errors.js";
import { distance, fitsGlobe, isLongitudeLatitude, nearestVertices } from "../../../model/geography.js";
import type { Attributes, Network, Position, Snap } from "../../../model/network.js";
import type { Reading } from "../options.js";
import type { JsonDocument } from "../text/json.js";

export interface LineFeature {
  /** More than one for a MultiLineString. */
  readonly parts: Position[][];
  readonly properties: Attributes;
  readonly line: number;
}

interface PointFeature {
  readonly at: Position;
  readonly name: VertexName;
  readonly properties: Attributes;
}

export interface Features {
  readonly lines: readonly LineFeature[];
  readonly points: readonly PointFeature[];
  /** How many are areas, or have no geometry. */
  readonly others: number;
  readonly crs: string | undefined;
}

export function isGeojson(value: unknown): boolean {
  return (
    isRecord(value) &&
    typeof value.type === "string" &&
    /^(Feature|Geometry|(Multi)?(Point|LineString|Polygon))/.test(value.type)
  );
}

export function findFeatures({ value, itemLines }: JsonDocument, reading: Reading): Features {
  if (!isRecord(value) || !isGeojson(value))
    throw reading.error('this is not GeoJSON: it lacks a "type" such as "FeatureCollection"');
  const features = value.type === "FeatureCollection" ? value.features : [value];
  if (!Array.isArray(features)) throw reading.error('the collection has no array "features"');
  const lines: LineFeature[] = [];
  const points: PointFeature[] = [];
  let others = 0;
  for (const [index, feature] of features.entries()) {
    const line = itemLines.get("features")?.[index] ?? 0;
    const fault = (cause: string): Error => reading.error(`feature ${index + 1} ${cause}`, line);
    if (!isRecord(feature)) throw fault("is no object");
    const list = (items: unknown): unknown[] => {
      if (Array.isArray(items)) return items;
      throw fault("has no array where its coordinates belong");
    };
    const position = (item: unknown): Position => {
      if (list(item).length > 1 && list(item).slice(0, 2).every(Number.isFinite)) return item as Position;
      throw fault("has a position that is not two numbers");
    };
    const own = isRecord(feature.properties) ? feature.properties : {};
    const properties = feature.id === undefined ? own : { id: feature.id, ...own };
    const parts: Position[][] = [];
    const pending = ["geometry" in feature ? feature.geometry : feature];
    for (const geometry of pending) {
      const { type, coordinates, geometries } = isRecord(geometry) ? geometry : ({} as Attributes);
      if (type === "GeometryCollection") for (const member of list(geometries)) pending.push(member);
      else if (type === "LineString" || type === "MultiLineString") {
        for (const part of type === "LineString" ? [coordinates] : list(coordinates))
          parts.push(list(part).map(position));
      } else if (type === "Point" || type === "MultiPoint") {
        for (const at of type === "Point" ? [coordinates] : list(coordinates))
          points.push({
            at: position(at),
            name: labelsIn(properties)[0] ?? labelsIn({ name: properties.id })[0] ?? points.length + 1,
            properties,
          });
      } else if (geometry === null || type === "Polygon" || type === "MultiPolygon") others++;
      else throw fault(`has a geometry of the unknown type ${quoted(type)}`);
    }
    if (parts.length > 0) lines.push({ parts, properties, line });
  }
  const crs = isRecord(value.crs) && isRecord(value.crs.properties) ? value.crs.properties.name : undefined;
  return { lines, points, others, crs: typeof crs === "string" ? crs : undefined };
}

interface Snapped {
  readonly vertices: readonly number[];
  readonly snaps: readonly Snap[];
}

/** Takes each point to its nearest vertex, and says how far the farthest had to go. */
export function snapPoints(
  network: Pick<Network, "coordinates" | "geographic" | "crs" | "nameOf">,
  { points, crs }: Features,
  reading: Reading,
): Snapped {
  if (points.length === 0) return { vertices: [], snaps: [] };
  const { coordinates = new Float64Array(0) } = network;
  const geographic = network.geographic ?? fitsGlobe(coordinates);
  const places = points.map(({ at }) => at);
  const onGlobe =
    crs === undefined ? places.every((place) => fitsGlobe(place.slice(0, 2))) : isLongitudeLatitude(crs);
  const vertices = nearestVertices(coordinates, places, geographic);
  if (vertices.includes(-1))
    throw reading.error("the graph has no coordinates, so points cannot be its terminals");
  const code = (name: string | undefined): string | undefined => /\d+$/.exec(name ?? "")?.[0];
  const projected = !geographic && network.crs !== undefined;
  if (
    geographic ? !onGlobe : projected && (onGlobe || (code(crs) ?? code(network.crs)) !== code(network.crs))
  )
    throw reading.error("the points and the graph are in different coordinate systems");
  const snaps = vertices.map((vertex, i) => ({
    point: points[i].name,
    vertex: network.nameOf(vertex),
    distance: distance(places[i], [coordinates[2 * vertex], coordinates[2 * vertex + 1]], geographic),
  }));
  const farthest = snaps.reduce((most, snap) => (snap.distance > most.distance ? snap : most));
  if (farthest.distance > 0) {
    reading.warn(
      `points are moved to their nearest vertex; the farthest, point ${quoted(farthest.point)}, by ${farthest.distance}${geographic ? " m" : ""}`,
    );
  }
  return { vertices, snaps };
}
