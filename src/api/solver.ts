/** A solver that can be wrapped in another, and the options that one hands to the next. */
import type { Problem } from "../problem/problem.js";
import type { Outcome, RunOptions } from "../solve/options.js";

/** An outcome whose proof may hold only on a grid. Its lower bound is a true one, so it may then be below its weight. */
export type Solver = (problem: Problem, options: RunOptions) => Promise<Outcome>;

/** Options that ask for any tree at all, the same on every run. */
export function firstTree({ memoryLimit }: RunOptions): RunOptions {
  return { gap: 1, threads: 1, reduce: false, memoryLimit };
}

/** `options` with the time since `started` taken off their limit. */
export function remaining<Options extends RunOptions>(options: Options, started: number): Options {
  if (options.timeLimit === undefined) return options;
  return { ...options, timeLimit: Math.max(0, options.timeLimit - (performance.now() - started) / 1000) };
}

/** The listener for a run in another unit of weight. `convert` leads from that unit to the listener's. */
export function convertedProgress(
  { onProgress }: Pick<RunOptions, "onProgress">,
  convert: (weight: number) => number,
): RunOptions["onProgress"] {
  if (!onProgress) return undefined;
  return (progress) =>
    onProgress({ ...progress, weight: convert(progress.weight), lowerBound: convert(progress.lowerBound) });
}
