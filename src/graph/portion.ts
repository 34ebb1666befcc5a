import { type int, toInt } from "../wasm/intrinsics.js";

/** One of `count` parts into which some work falls when threads divide it. */
export interface Portion {
  readonly index: int;
  readonly count: int;
}

/** The runs of vertices in a part. More even out the work, fewer let neighbours use what was found nearby. */
const RUNS = 8;

/** Its vertices, in ascending order. */
export function verticesOf({ index, count }: Portion, vertexCount: int): int[] {
  const vertices: int[] = [];
  for (let run = index; run < RUNS * count; run += count) {
    const end = toInt(((run + 1) / (RUNS * count)) * vertexCount);
    for (let vertex = toInt((run / (RUNS * count)) * vertexCount); vertex < end; vertex++)
      vertices.push(vertex);
  }
  return vertices;
}
