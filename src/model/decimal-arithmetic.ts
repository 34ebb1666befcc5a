/** Arithmetic on the decimals that users write, in which 1.5 − 0.93 is 0.57 and not 0.5699999999999999. */

/** A double holds every decimal of this many digits. */
const DIGITS = 15;
/** The most error, relative to the largest number involved, that one operation on two decimals leaves. */
const NOISE = 4e-16;
/** All that are exact doubles. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Returns the decimal of 15 digits that `value` stands for, or `value` if none is that near. */
export function withoutNoise(value: number, magnitude: number = Math.abs(value)): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value;
  const scale = POWERS_OF_TEN[DIGITS - 1 - Math.floor(Math.log10(magnitude))];
  const decimal = scale ? Math.round(value * scale) / scale : Number(value.toPrecision(DIGITS));
  return Math.abs(decimal - value) <= NOISE * magnitude ? decimal : value;
}

export function plus(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  return withoutNoise(a + b, Math.max(Math.abs(a), Math.abs(b), Math.abs(a + b)));
}

export function times(a: number, b: number): number {
  return a === 1 || b === 1 ? a * b : withoutNoise(a * b);
}
