/** GeoJSON lines as a graph: each position is a vertex, named "x/y", and each straight segment an edge. */
import { attribute, attributeNames, labelsIn } from "../../../model/attributes.js";
import { plus } from "../../../model/decimal-arithmetic.js";
import { quoted } from "../../../model/errors.js";
import { distance, fitsGlobe, isLongitudeLatitude } from "../../../model/geography.js";
import type { Attributes, Draft, EdgeColumns, Position } from "../../../model/network.js";
import { EdgeBuffer } from "../edge-buffer.js";
import { NameTable } from "../names.js";
import { WeightColumn } from "../numbers.js";
import type { Reading } from "../options.js";
import { type Direction, directionReader, isDirectionHeading } from "../tables/directions.js";
import type { JsonDocument } from "../text/json.js";
import { chooseWeight, findName, weightRank } from "../weight-choice.js";
import { type Features, findFeatures, type LineFeature, snapPoints } from "./features.js";

/** A segment's share of its line's weight is a multiple of 1 / GRID, if the line's weight is. */
const GRID = 1e6;

export function readGeojson(document: JsonDocument, reading: Reading): Draft {
  const { source, target } = reading.options;
  if ((source ?? target) !== undefined)
    throw reading.error("--source and --target are for the columns of a table");
  const features = findFeatures(document, reading);
  const { lines, others, crs } = features;
  if (lines.length === 0) throw reading.error("there is no LineString or MultiLineString to make edges of");
  if (others > 0) reading.warn(`features that are neither lines nor points are ignored: ${others}`);

  const names = new NameTable(reading);
  const buffer = new EdgeBuffer(reading);
  const places: number[] = [];
  const segments: Position[] = [];
  const featureOf: number[] = [];
  const ways = reading.options.directed ? directionsOf(lines, reading) : undefined;
  for (const [feature, { parts, line }] of lines.entries()) {
    const way = ways?.[feature] ?? "both";
    for (const given of parts) {
      const part = way === "backward" ? [...given].reverse() : given;
      let previous = -1;
      for (const [i, [x, y]] of part.entries()) {
        const vertex = names.add(`${x}/${y}`);
        if (2 * vertex === places.length) places.push(x, y);
        if (previous >= 0 && previous !== vertex) {
          buffer.add(previous, vertex, 0, line, way !== "both");
          segments.push(part[i - 1], part[i]);
          featureOf.push(feature);
        }
        previous = vertex;
      }
    }
  }
  const coordinates = Float64Array.from(places);
  const geographic = fitsGlobe(coordinates) && (crs === undefined || isLongitudeLatitude(crs));
  const edges = buffer.finish();
  const lengthOf = (edge: number): number => distance(segments[2 * edge], segments[2 * edge + 1], geographic);
  const costs = lineCosts(lines, geographic, reading);
  for (const edge of edges.weight.keys())
    edges.weight[edge] = costs ? costs[featureOf[edge]] : lengthOf(edge);
  const properties = attributeNames(lines.map((line) => line.properties));

  const draft: Draft = {
    ...names.naming(),
    ...edges,
    coordinates,
    geographic,
    crs,
    terminals: [],
    costed: !costs,
    shareOut: (weight) => shareOut(weight, featureOf, lengthOf),
    ordered: !properties.some(isDirectionHeading),
    edgeColumns: columnsOf(lines, properties, featureOf, lengthOf),
    declaredTypes: {},
    edgeAttributes: (edge) => lines[featureOf[edge]].properties,
    geometryOf: (edge) => segments.slice(2 * edge, 2 * edge + 2),
  };
  return withPoints(draft, features, reading);
}

/** The cost of each whole line; undefined if that is its length. */
function lineCosts(
  lines: readonly LineFeature[],
  geographic: boolean,
  reading: Reading,
): Float64Array | undefined {
  const { weight, weightTransform } = reading.options;
  const costs = new Float64Array(lines.length).fill(1);
  if (reading.isWeighed) return costs;
  const names = attributeNames(lines.map(({ properties }) => properties));
  if (weight === undefined || (weight === "length" && findName(names, weight) < 0)) {
    if (weightTransform)
      throw reading.error("--weight-transform needs --weight, to name the property with the scores");
    const other = names.find((name) => weightRank(name) >= 0);
    const unit = geographic
      ? "in metres"
      : "in the unit of the coordinates, which are not longitude and latitude";
    reading.warn(`the weight is the length ${unit}${other ? `; --weight ${other} takes that property` : ""}`);
    return undefined;
  }
  const name = chooseWeight(
    names.map((name) => ({ name, numeric: true })),
    reading,
  )?.name as string;
  const column = new WeightColumn(reading, name);
  for (const [i, { properties, line }] of lines.entries())
    costs[i] = column.read(attribute(properties, name), i, line);
  column.settle(costs);
  return costs;
}

/** Each line's direction by a property such as "oneway". Undefined if the lines have none. */
function directionsOf(lines: readonly LineFeature[], reading: Reading): Direction[] | undefined {
  const name = attributeNames(lines.map(({ properties }) => properties)).find(isDirectionHeading);
  if (name === undefined) return undefined;
  const texts = lines.map(({ properties }) => String(attribute(properties, name) ?? "").trim());
  const read = directionReader(texts.includes("B"));
  return texts.map((text, i) => {
    const direction = read(text);
    if (direction) return direction;
    throw reading.error(
      `${quoted(text)} (${name}) is not known as a direction: write yes, no or -1`,
      lines[i].line,
    );
  });
}

/** A formula sees a whole line: its properties, and its length unless a property has that name. */
function columnsOf(
  lines: readonly LineFeature[],
  properties: readonly string[],
  featureOf: readonly number[],
  lengthOf: (edge: number) => number,
): EdgeColumns {
  let lengths: Float64Array | undefined;
  const measure = (): Float64Array => {
    const sums = new Float64Array(lines.length);
    for (const [edge, feature] of featureOf.entries()) sums[feature] = plus(sums[feature], lengthOf(edge));
    return sums;
  };
  const rowOf = (edge: number) => (index: number) => {
    if (index < properties.length) return attribute(lines[featureOf[edge]].properties, properties[index]);
    lengths ??= measure();
    return lengths[featureOf[edge]];
  };
  return {
    names: findName(properties, "length") < 0 ? [...properties, "length"] : properties,
    positions: 0,
    rowOf,
  };
}

/** Replaces the cost of each segment's line by the segment's share of it. The shares add up to that cost exactly. */
function shareOut(
  weight: Float64Array,
  featureOf: readonly number[],
  lengthOf: (edge: number) => number,
): void {
  for (let start = 0, end = 0; start < weight.length; start = end) {
    let length = 0;
    for (; featureOf[end] === featureOf[start]; end++) length += lengthOf(end);
    const cost = weight[start];
    const onGrid = Math.round(cost * GRID) / GRID === cost && cost * GRID < Number.MAX_SAFE_INTEGER;
    const upTo = (share: number): number => (onGrid ? Math.round(cost * GRID * share) : cost * share);
    let covered = 0;
    let paid = 0;
    for (let edge = start; edge < end; edge++) {
      covered += lengthOf(edge);
      const due = upTo(length > 0 ? covered / length : 1);
      weight[edge] = (due - paid) / (onGrid ? GRID : 1);
      paid = due;
    }
  }
}

/** The file's points are its terminals, and lend their names and properties to their vertices. */
function withPoints(draft: Draft, features: Features, reading: Reading): Draft {
  const { vertices, snaps } = snapPoints(draft, features, reading);
  const propertiesAt = new Map<number, Attributes[]>();
  for (const [i, vertex] of vertices.entries()) {
    if (!propertiesAt.has(vertex)) propertiesAt.set(vertex, []);
    propertiesAt.get(vertex)?.push(features.points[i].properties);
  }
  return {
    ...draft,
    terminals: vertices,
    points: features.points.map(({ properties }) => properties),
    snaps: snaps.length > 0 ? snaps : undefined,
    labelOf: (vertex) => labelsIn(propertiesAt.get(vertex)?.[0])[0],
    aliasesOf: (vertex) =>
      propertiesAt
        .get(vertex)
        ?.flatMap((properties) => [...labelsIn(properties), ...labelsIn({ name: properties.id })]) ?? [],
    vertexAttributes: (vertex) => propertiesAt.get(vertex)?.[0] ?? {},
  };
}
