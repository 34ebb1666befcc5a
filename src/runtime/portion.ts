import { type int, toInt } from "../wasm/intrinsics.js";

/** The part of some work that one thread does, as a stretch between 0 and 1. */
export interface Portion {
  readonly start: number;
  readonly end: number;
}

/** The runs of vertices in a part. More even out the work, fewer let neighbours use what was found nearby. */
const RUNS = 8;

/** Its vertices, in ascending order. */
export function verticesOf({ start, end }: Portion, vertexCount: int): int[] {
  const vertices: int[] = [];
  for (let run = 0; run < RUNS; run++) {
    const stop = toInt(((run + end) / RUNS) * vertexCount);
    for (let vertex = toInt(((run + start) / RUNS) * vertexCount); vertex < stop; vertex++)
      vertices.push(vertex);
  }
  return vertices;
}

/** Whether it has the item at this place of a list. Each stretch of the list is dealt out evenly. */
export function hasPlace({ start, end }: Portion, place: int): boolean {
  const spot: number = place * 0.618_033_988_749_895;
  return spot - Math.floor(spot) >= start && spot - Math.floor(spot) < end;
}
