/** The phrases that answers, messages, pictures and the page share. */

import type { StopReason } from "../solve/options.js";
import { GAVE_UP } from "../solve/options.js";
import type { Network } from "./network.js";
import type { Solution } from "./solution.js";

/** "1 vertex", "12,000 vertices". */
export function counted(count: number, one: string, many = `${one}s`): string {
  // `toLocaleString` would load the locale data, which takes longer than a small solve.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(3))}%`;
}

/** A vertex's name, which is what flags and answers use, after its label where the file has one. */
export function captionOf(network: Network, vertex: number): string {
  const [name, label] = [String(network.nameOf(vertex)), network.labelOf?.(vertex)];
  return label && label !== name ? `${label} (${name})` : name;
}

const STOPS: Record<StopReason, string> = {
  gap: "the gap is as small as asked",
  "time-limit": "the time limit ended the search",
  "memory-limit": "the memory limit ended the search",
  aborted: "the search was interrupted",
};

/** Why an answer has no proof. "memory-limit" stands for any reason for which all engines gave up. */
export function stopCause({ stoppedBy = "aborted", gaveUp = [] }: Solution): string {
  if (stoppedBy !== "memory-limit" || gaveUp.length === 0) return STOPS[stoppedBy];
  return gaveUp.map(({ stage, reason }) => `${stage} ${GAVE_UP}${reason}`).join("; ");
}

/** The cause, and how far off the answer can be. */
export function describeStop(solution: Solution): string {
  const { weight, lowerBound } = solution;
  const gap = percent(weight > 0 ? (weight - lowerBound) / weight : 0);
  return `not proven optimal: ${stopCause(solution)}; lower bound ${lowerBound}, gap ${gap}`;
}
