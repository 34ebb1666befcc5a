/** The vertices that a layer's points stand for. */
import { quoted, type VertexName } from "../../../model/errors.js";
import { distance, fitsGlobe, isLongitudeLatitude, nearestVertices } from "../../../model/geography.js";
import { type Attributes, featureName, type Layer, type Position } from "../../../model/layer.js";
import type { Network, Snap } from "../../../model/network.js";
import type { Reading } from "../options.js";

interface Point {
  readonly at: Position;
  readonly name: VertexName;
  readonly properties: Attributes;
}

export function pointsOf({ features }: Layer): Point[] {
  const points: Point[] = [];
  for (const feature of features) {
    for (const at of feature.points)
      points.push({ at, name: featureName(feature) ?? points.length + 1, properties: feature.properties });
  }
  return points;
}

interface Snapped {
  readonly vertices: readonly number[];
  readonly snaps: readonly Snap[];
}

/** Takes each point to its nearest vertex, and says how far the farthest had to go. */
export function snapPoints(
  network: Pick<Network, "coordinates" | "geographic" | "crs" | "nameOf">,
  layer: Layer,
  reading: Reading,
): Snapped {
  const points = pointsOf(layer);
  const { crs } = layer;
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
  const differs = geographic
    ? !onGlobe
    : projected && (onGlobe || (code(crs) ?? code(network.crs)) !== code(network.crs));
  if (differs && (crs === undefined || crs !== network.crs))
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
