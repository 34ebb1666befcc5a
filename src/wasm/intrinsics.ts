/**
 * What compiled code needs beyond plain TypeScript. These versions serve when it runs as JavaScript;
 * `assembly/intrinsics.ts` has those for WebAssembly. docs/compiled.md has the rules.
 */

/** A whole number that fits 32 bits. Compiled arithmetic on it wraps. */
export type int = number;

/** Rounds towards zero. The result must fit an `int`. */
export function toInt(value: number): int {
  return Math.trunc(value);
}

/** For a product that may not fit an `int`. */
export function toDouble(value: int): number {
  return value;
}

export function unsigned(bits: int): number {
  return bits >>> 0;
}

export function popCount(bits: int): int {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The index of the lowest set bit, of which there must be one. */
export function lowestBit(bits: int): int {
  return 31 - Math.clz32(bits & -bits);
}

type Vector = Int32Array | Float64Array | Float32Array | Uint8Array;

/** Replaces `array`, which must not be used again, by a longer one that lives as long as it would have. */
export function grown<Items extends Vector>(array: Items, length: int): Items {
  const copy = new (array.constructor as new (length: number) => Items)(length);
  copy.set(array);
  return copy;
}

/** An array whose items must be written before they are read. It takes no memory until then. */
export function blankDoubles(length: int): Float64Array {
  return new Float64Array(length);
}

/** Frees an array before its scope ends. */
export function discard(_array: Vector): void {}

/** All that is allocated from here on lives until the matching `closeScope`. */
export function openScope(): void {}

export function closeScope(): void {}

/** Closes the scope, and moves one array out of it. */
export function closeScopeKeeping<Items extends Vector>(array: Items): Items {
  return array;
}

/** Lowers the `length` cells from `into` on to the sums of those from `left` and `right` on. The length is even. */
export function lowerToSums(cells: Float64Array, into: int, left: int, right: int, length: int): void {
  for (let i = 0; i < length; i++)
    cells[into + i] = Math.min(cells[into + i], cells[left + i] + cells[right + i]);
}

/** An argument whose changes the caller sees: numbers and new arrays at each pause, all else at the end. */
export class Shared {}

/** An argument that never changes, so that calls can share one copy. */
export class Constant {}

/** A result that stays in WebAssembly. The caller can only pass it on, and must release it. */
export class Resident {
  release(): void {}
}
