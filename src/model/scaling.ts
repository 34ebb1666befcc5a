/** From decimal weights to the whole numbers that the solver adds up exactly. */
import { heaviestForest } from "../graph/compiled.js";
import type { Draft, Network } from "./network.js";

/** The solver is given no tree heavier than this, which leaves it five bits for its own sums. */
export const TREE_LIMIT = 2 ** 48;

/** Powers of ten are exact doubles up to here. */
const LARGEST_SCALE = 1e22;

/** Where weights must be rounded, the median one keeps nine digits. More would be noise to an LP solver. */
const ROUNDED_MEDIAN = 1e9;

/** A few units in the last place of a double. */
const NOISE = 1e-15;

/** In larger weights, the last digits may be meant. */
const NOISE_RANGE = 1e7;

/** About this many weights are looked at for their median. */
const SAMPLE = 1000;

/** Scales by the least power of ten that makes all weights whole; if trees would get too heavy by that, rounds. */
export function scaled(draft: Draft): Pick<Network, "weight" | "scale" | "rounding"> {
  const { weight: exact, vertexCount } = draft;
  const room = Math.min(LARGEST_SCALE, TREE_LIMIT / heaviestForest(vertexCount, draft));
  const scale = exactScale(exact, room) ?? powerOfTenWithin(Math.min(room, ROUNDED_MEDIAN / median(exact)));
  const weight = new Float64Array(exact.length);
  let errorSum = 0;
  let largestError = 0;
  for (let edge = 0; edge < exact.length; edge++) {
    weight[edge] = Math.round(exact[edge] * scale);
    const error = Math.abs(weight[edge] / scale - exact[edge]);
    errorSum += error;
    largestError = Math.max(largestError, error);
  }
  if (errorSum === 0) return { weight, scale };
  // Two trees differ in at most 2(n − 1) edges.
  const tolerance = roundedUp(Math.min(errorSum, 2 * vertexCount * largestError));
  return { weight, scale, rounding: { exact, tolerance } };
}

/** A tolerance in two digits. */
export function roundedUp(value: number): number {
  return Number((1.06 * value).toPrecision(2));
}

/** Whether `b` is `a`, or is a fraction that differs from it as sums of doubles do: 0.30000000000000004 from 0.3. */
export function isAlmost(a: number, b: number): boolean {
  return a === b || (Math.abs(a - b) < NOISE * Math.min(b, NOISE_RANGE) && !Number.isInteger(b));
}

function exactScale(weights: Float64Array, room: number): number | undefined {
  let scale = 1;
  for (let edge = 0; edge < weights.length; edge++) {
    while (!isAlmost(Math.round(weights[edge] * scale) / scale, weights[edge])) {
      scale *= 10;
      if (scale > room) return undefined;
    }
  }
  return scale;
}

function powerOfTenWithin(limit: number): number {
  let power = 1;
  while (10 * power <= limit) power *= 10;
  return power;
}

/** Of the positive weights. */
function median(weights: Float64Array): number {
  const positive = weights.filter((weight) => weight > 0);
  const step = Math.ceil(positive.length / SAMPLE);
  const sample = positive.filter((_, i) => i % step === 0).sort();
  return sample[sample.length >> 1];
}
