/** Arithmetic on the decimals that doubles stand for. */
import { decimalScale, decimalSum } from "../../graph/decimals.js";

/** No term may be negative. */
export function sumOf(terms: ArrayLike<number>): number {
  return decimalSum(
    Float64Array.from(terms),
    new Int32Array(terms.length).map((_, i) => i),
  );
}

/** Returns a − b, so that 0.3 less 0.1 gives 0.2. Either may be negative. */
export function difference(a: number, b: number): number {
  if (a === 0 || b === 0 || (Number.isInteger(a) && Number.isInteger(b))) return a - b + 0;
  const sizes = Float64Array.of(Math.abs(a), Math.abs(b));
  const scale = decimalScale(sizes, Infinity, 2 ** 51 / (sizes[0] + sizes[1]));
  return scale ? (Math.round(a * scale) - Math.round(b * scale)) / scale : a - b;
}
