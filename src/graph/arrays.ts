/** Small tools for typed arrays. */
import { closeScope, type int, openScope, toInt } from "../wasm/intrinsics.js";

/** Returns 0, 1, …, length - 1. */
export function range(length: int): Int32Array {
  const items = new Int32Array(length);
  for (let i = 0; i < length; i++) items[i] = i;
  return items;
}

/** Returns the values at `indices`, in that order. */
export function gather(values: Float64Array, indices: Int32Array): Float64Array {
  const count = indices.length;
  const picked = new Float64Array(count);
  for (let i = 0; i < count; i++) picked[i] = values[indices[i]];
  return picked;
}

/** Returns a sorted copy of finite values. */
export function ascending(values: Float64Array): Float64Array {
  return gather(values, sortByKey(range(values.length), values));
}

/** Up to this many items, insertion sort is faster than bucket sort. */
const RUN = 20;

/** Sorts `items` in place by `key[item]`, ascending and stable. The keys must be finite. */
export function sortByKey(items: Int32Array, key: Float64Array): Int32Array {
  sortRange(items, key, 0, items.length);
  return items;
}

/**
 * Sorts the items from `start` up to `end` as `sortByKey` does. This is a bucket sort with one bucket of equal width
 * for each item, repeated inside large buckets. It takes a few passes, where a comparison sort mispredicts a branch
 * at each step.
 */
export function sortRange(items: Int32Array, key: Float64Array, start: int, end: int): void {
  if (end - start > RUN) {
    openScope();
    distribute(items, key, start, end);
    closeScope();
  }
  for (let i = start + 1; i < end; i++) {
    const item = items[i];
    const own = key[item];
    let j = i;
    for (; j > start && key[items[j - 1]] > own; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}

function distribute(items: Int32Array, key: Float64Array, start: int, end: int): void {
  let least = Infinity;
  let most = -Infinity;
  for (let i = start; i < end; i++) {
    least = Math.min(least, key[items[i]]);
    most = Math.max(most, key[items[i]]);
  }
  if (least === most) return;
  const count = end - start;
  const old = items.slice(start, end);
  const bucket = new Int32Array(count);
  const next = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    const own = toInt(((key[old[i]] - least) / (most - least)) * (count - 1));
    bucket[i] = own;
    next[own + 1]++;
  }
  for (let own = 0; own < count; own++) next[own + 1] += next[own];
  for (let i = 0; i < count; i++) items[start + next[bucket[i]]++] = old[i];
  for (let own = 0, first = 0; own < count; first = next[own++]) {
    if (next[own] - first > RUN) sortRange(items, key, start + first, start + next[own]);
  }
}
