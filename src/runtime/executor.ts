/**
 * Lets a task send part of its work to another thread, and go on with its own part meanwhile.
 * `solve/parallel/` implements these interfaces, and docs/architecture.md follows a subtask there and back.
 */
import type { Portion } from "./portion.js";
import type { Task, Work } from "./work.js";

/** A compiled task whose result depends on its arguments alone, so that it does not matter where or when it runs. */
export type Subtask<Args extends unknown[], Result> = (...args: [...Args, Work]) => Task<Result>;

/** The result of a subtask that is under way. The caller must call `wait` or `cancel`. */
export interface Future<Result> {
  /** Waits for the result. If the other thread has died, this runs the subtask itself. */
  wait(): Task<Result>;
  /** Gives up on the result. After `wait` it does nothing. */
  cancel(): void;
  /** The ticks that the subtask took, once `wait` has returned. */
  readonly ticks: number;
}

/** One other thread. */
export interface Executor {
  /**
   * Starts a subtask. Its arguments must not change until `wait` has returned. Subtasks in a row with the same
   * first argument, such as a graph, send it only once.
   */
  submit<Args extends unknown[], Result>(subtask: Subtask<Args, Result>, args: Args): Future<Result>;
}

export interface ExecutorPool {
  /** All other threads, whether busy, idle or yet to start. */
  readonly all: readonly Executor[];
  /** The ticks of all subtasks whose results were taken. */
  readonly spent: number;
  /** The threads that are ready and have idle time, but only as many as are worth using for `ticks` of work. */
  available(ticks: number): readonly Executor[];
}

/** Returns a portion for this thread, and then one for each of `others`. Its own is `own` times as large as theirs. */
export function portionsFor(others: readonly Executor[], own: number): Portion[] {
  const ends = [own, ...others.map((_, at) => own + at + 1)].map((end) => end / (own + others.length));
  return ends.map((end, at) => ({ start: ends[at - 1] ?? 0, end }));
}

/** Runs `own` on this thread, and then waits for `others`. Returns all results, its own first. */
export function* inParallel<Own, Result>(
  own: Task<Own>,
  others: readonly Future<Result>[],
): Task<[Own, ...Result[]]> {
  try {
    const results: [Own, ...Result[]] = [yield* own];
    for (const other of others) results.push(yield* other.wait());
    return results;
  } finally {
    for (const other of others) other.cancel();
  }
}
