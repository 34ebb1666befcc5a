/** How a task hands a piece of its work to another thread, and goes on with its own meanwhile. */
import type { Portion } from "./portion.js";
import type { Task, Work } from "./work.js";

/** A compiled task whose result depends on its arguments alone. So it does not matter where or when it runs. */
export type Subtask<Args extends unknown[], Result> = (...args: [...Args, Work]) => Task<Result>;

/** A subtask under way. It must be awaited or dropped. */
export interface Future<Result> {
  /** If the thread has died, this does the subtask itself. */
  wait(): Task<Result>;
  /** Does nothing once it has been awaited. */
  drop(): void;
  /** What it took, once it has been awaited. */
  readonly ticks: number;
}

export interface Executor {
  /** The arguments must not change until the subtask is awaited. The first is sent only once for subtasks in a row. */
  submit<Args extends unknown[], Result>(subtask: Subtask<Args, Result>, args: Args): Future<Result>;
}

export interface ExecutorPool {
  /** All other threads, whether busy, idle or yet to start. */
  readonly all: readonly Executor[];
  /** The ticks of all subtasks that were awaited. */
  readonly spent: number;
  /** Those that are up, and have nothing much better to do; but only as many as pay for work of so many ticks in all. */
  available(ticks: number): readonly Executor[];
}

/** A portion for this thread, and then one for each of the others. Its own is `lead` times as large as theirs. */
export function portionsFor(others: readonly Executor[], lead: number): Portion[] {
  const ends = [lead, ...others.map((_, at) => lead + at + 1)].map((end) => end / (lead + others.length));
  return ends.map((end, at) => ({ start: ends[at - 1] ?? 0, end }));
}

/** Runs `own` while the other threads do their subtasks. Returns all results, its own first. */
export function* inParallel<Own, Result>(
  own: Task<Own>,
  others: readonly Future<Result>[],
): Task<[Own, ...Result[]]> {
  try {
    const results: [Own, ...Result[]] = [yield* own];
    for (const other of others) results.push(yield* other.wait());
    return results;
  } finally {
    for (const other of others) other.drop();
  }
}
