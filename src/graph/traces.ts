/** What each partial solution is made of, as a graph of unions that the solutions share. A trace is one number. */
import { grown, type int, toDouble } from "../wasm/intrinsics.js";

/** The trace of nothing. */
export const EMPTY = 0;

/** The trace of one item, such as an edge. */
export function traceOfItem(item: int): int {
  return ~item;
}

/** The trace of each item below `count`. */
export function tracesOfItems(count: int): Int32Array {
  const traces = new Int32Array(count);
  for (let item = 0; item < count; item++) traces[item] = traceOfItem(item);
  return traces;
}

/** Makes unions, and numbers them on from those made before. */
export class Traces {
  private pairs: Int32Array = new Int32Array(256);
  private end: int = 0;

  constructor(private readonly earlier: int) {}

  get bytes(): number {
    return 4 * toDouble(this.pairs.length);
  }

  /** The two traces of each new union in turn. */
  get unions(): Int32Array {
    return this.pairs.slice(0, this.end);
  }

  union(a: int, b: int): int {
    if (a === EMPTY || b === EMPTY) return a | b;
    if (this.end === this.pairs.length) this.pairs = grown(this.pairs, 2 * this.end);
    this.pairs[this.end++] = a;
    this.pairs[this.end++] = b;
    return this.earlier + (this.end >> 1);
  }
}

/** The items of some traces; they may repeat. `history` has all unions, in the order of their making. */
export function itemsOf(history: readonly Int32Array[], traces: Int32Array): Int32Array {
  let length = 0;
  for (const unions of history) length += unions.length;
  const pairs = new Int32Array(length);
  length = 0;
  for (const unions of history) {
    pairs.set(unions, length);
    length += unions.length;
  }
  const isSeen = new Uint8Array((length >> 1) + 1);
  const items: int[] = [];
  const pending: int[] = [];
  for (const trace of traces) pending.push(trace);
  while (pending.length > 0) {
    const trace = pending.pop() as int;
    if (trace < 0) items.push(~trace);
    else if (trace !== EMPTY && !isSeen[trace]) {
      isSeen[trace] = 1;
      pending.push(pairs[2 * trace - 2]);
      pending.push(pairs[2 * trace - 1]);
    }
  }
  return Int32Array.from(items);
}
