/** Where the parts of a map that has no tree come nearest to each other, and which flag would join them. */
import { UnionFind } from "../graph/union-find.js";
import { mustWait, waitForSlice } from "../runtime/turns.js";
import { measureOf } from "./coordinate-systems.js";
import { crossingOf, type Measure, placeBetween } from "./geography.js";
import type { Position } from "./layer.js";
import type { Network } from "./network.js";
import { SegmentIndex } from "./segment-index.js";

/** Some parts of the map: their segments, and the places where their lines end. */
interface Side {
  readonly starts: Position[];
  readonly ends: Position[];
  readonly lineEnds: Position[];
}

interface Gap {
  readonly at: Position;
  readonly distance: number;
}

/** A sentence about the parts of the network that hold `vertices`; undefined if that is one part. */
export async function describeGap(
  network: Network,
  vertices: readonly number[],
): Promise<string | undefined> {
  const measure = await measureOf(network);
  const parts = numberParts(network, vertices);
  if (parts.count < 2) return undefined;
  let gap: Gap | undefined;
  let crossing: Position | undefined;
  // Any two parts differ in some bit of their numbers, and so are on different sides in some round.
  for (let bit = 1; bit < parts.count; bit *= 2) {
    const sides = await sidesOf(network, (vertex) =>
      parts.of[vertex] < 0 ? -1 : parts.of[vertex] & bit ? 1 : 0,
    );
    for (const [from, to] of [sides, [sides[1], sides[0]]]) {
      const index = new SegmentIndex(to.starts, to.ends, measure);
      for (const at of from.lineEnds) {
        if (mustWait()) await waitForSlice();
        const distance = index.nearest(at, gap?.distance)?.distance ?? Infinity;
        if (distance < (gap?.distance ?? Infinity)) gap = { at, distance };
      }
      if (from === sides[1]) crossing ??= await findCrossing(from, to, index, measure);
    }
  }
  const place = ([x, y]: Position): string => [x, y].map((value) => Number(value.toFixed(7))).join("/");
  const advice: string[] = [];
  if (gap) {
    const metres = gap.distance * (measure.metres ?? 1);
    const width = `${Number(metres.toPrecision(metres < 100 ? 3 : 6))}${measure.metres ? " m" : ""}`;
    advice.push(
      `the narrowest gap between the parts of the map is ${width}, at ${place(gap.at)}, and --snap ${roundedUp(metres)} would close it`,
    );
  }
  if (crossing)
    advice.push(`lines of two parts cross at ${place(crossing)}, and --join-crossings would join them there`);
  return advice.join("; ") || undefined;
}

/** To two digits. */
function roundedUp(value: number): number {
  const nearest = Number(value.toPrecision(2));
  return nearest >= value
    ? nearest
    : Number((nearest + 10 ** (Math.floor(Math.log10(value)) - 1)).toPrecision(2));
}

/** Numbers the connected parts that hold the vertices. Each vertex of another part gets -1. */
function numberParts(
  { vertexCount, source, target }: Network,
  vertices: readonly number[],
): { count: number; of: Int32Array } {
  const sets = new UnionFind(vertexCount);
  for (let edge = 0; edge < source.length; edge++) sets.union(source[edge], target[edge]);
  const numbers = new Map(
    [...new Set(vertices.map((vertex) => sets.find(vertex)))].map((root, i) => [root, i]),
  );
  return {
    count: numbers.size,
    of: new Int32Array(vertexCount).map((_, vertex) => numbers.get(sets.find(vertex)) ?? -1),
  };
}

/** `sideOf` gives 0, 1, or -1 for neither. */
async function sidesOf(network: Network, sideOf: (vertex: number) => number): Promise<Side[]> {
  const { source, coordinates = [], lineEnds = [] } = network;
  const sides = [0, 1].map((): Side => ({ starts: [], ends: [], lineEnds: [] }));
  for (let edge = 0; edge < source.length; edge++) {
    if (edge % 1024 === 0 && mustWait()) await waitForSlice();
    const side = sides[sideOf(source[edge])];
    const course = side && network.featureOf?.(edge) !== -1 && network.geometryOf?.(edge);
    if (!course) continue;
    side.starts.push(course[0]);
    side.ends.push(course[course.length - 1]);
  }
  for (const end of lineEnds)
    sides[sideOf(end)]?.lineEnds.push([coordinates[2 * end], coordinates[2 * end + 1]]);
  return sides;
}

async function findCrossing(
  from: Side,
  to: Side,
  index: SegmentIndex,
  measure: Measure,
): Promise<Position | undefined> {
  for (const [segment, start] of from.starts.entries()) {
    if (segment % 64 === 0 && mustWait()) await waitForSlice();
    const end = from.ends[segment];
    for (const other of index.overlapping(start, end)) {
      const shares = crossingOf(start, end, to.starts[other], to.ends[other], measure);
      if (shares) return placeBetween(start, end, shares[0], measure);
    }
  }
  return undefined;
}
