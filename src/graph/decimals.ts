/** Weights such as 0.1 stand for decimals, which doubles hold only approximately. These functions recover them. */

/** Powers of ten are exact doubles up to here. */
const LARGEST_SCALE = 1e22;
/** The relative error that counts as rounding noise: a few units in the last place of a double. */
const NOISE = 1e-15;
/** The tolerance stops growing at this weight, as the last digits of larger weights may be intended. */
const NOISE_RANGE = 1e7;

/**
 * Returns whether `b` equals `a`, or is a non-integer that differs only by rounding, as 0.30000000000000004 does from
 * 0.3.
 */
export function isAlmost(a: number, b: number): boolean {
  return a === b || (Math.abs(a - b) < NOISE * Math.min(b, NOISE_RANGE) && !Number.isInteger(b));
}

/**
 * Returns the least power of ten that makes all weights of a size up to `heaviest` whole numbers. Returns undefined if that
 * power is above both 1 and `largest`.
 */
export function decimalScale(weights: Float64Array, heaviest: number, largest: number): number | undefined {
  let scale = 1;
  for (let i = 0; i < weights.length; i++) {
    const size = Math.abs(weights[i]);
    while (size <= heaviest && !isAlmost(Math.round(size * scale) / scale, size)) {
      scale *= 10;
      if (scale > Math.min(largest, LARGEST_SCALE)) return undefined;
    }
  }
  return scale;
}

/**
 * Adds up the weights of some edges as decimals, so that 0.1 and 0.2 give 0.3. A sum with more digits than a double
 * holds keeps 15 digits, or all those before the decimal point. The order of the edges does not matter.
 */
export function decimalSum(weights: Float64Array, edges: ArrayLike<number>): number {
  const terms = new Float64Array(edges.length);
  let sum = 0;
  for (let i = 0; i < terms.length; i++) {
    terms[i] = weights[edges[i]];
    sum += terms[i];
  }
  const scale = decimalScale(terms, Infinity, 2 ** 51 / sum);
  if (scale !== undefined) return terms.reduce((whole, term) => whole + Math.round(term * scale), 0) / scale;
  // Kahan's summation: `lost` is what rounding has taken from the total so far.
  let [total, lost] = [0, 0];
  for (const term of terms.sort()) {
    const next = total + (term + lost);
    lost = term + lost - (next - total);
    total = next;
  }
  return total < 1e14 ? Number(total.toPrecision(15)) : total;
}
