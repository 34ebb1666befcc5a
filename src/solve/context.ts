import type { Engine, Hints } from "../engines/engine.js";
import { gather } from "../graph/compiled.js";
import type { Random } from "../graph/random.js";
import type { Incumbent } from "../problem/incumbent.js";
import type { ExecutorPool } from "../runtime/executor.js";
import type { Task, Work } from "../runtime/work.js";
import type { WorkerPool } from "./parallel/worker-pool.js";
import type { Statistics } from "./statistics.js";

/** All that a search needs beside its problem. */
export interface SearchContext {
  readonly work: Work;
  readonly random: Random;
  /** In bytes. */
  readonly memory: number;
  readonly hints: Hints;
  /** The engine that the user asked for. */
  readonly engine?: Engine;
  readonly reduce: boolean;
  /** Whether something will end the run, so that it is worth improving the tree where no proof is in reach. */
  readonly isLimited: boolean;
  /** Whether this search serves a heuristic. It then has a small budget, and no statistics. */
  readonly isInner?: boolean;
  readonly statistics?: Statistics;
  /** The other threads: for the one search that shares its lanes with them, and for the subtasks of any. */
  readonly workers?: WorkerPool;
  readonly executors?: ExecutorPool;
  /** Solves a derived problem in the same way. The incumbent must have a tree. */
  readonly search: (incumbent: Incumbent, setting: SearchContext) => Task;
}

export function stage<Result>({ statistics }: SearchContext, name: string, task: Task<Result>): Task<Result> {
  return statistics ? statistics.during(name, task) : task;
}

/** The hints for a derived problem, whose vertices stand for `vertices`. Only an elimination order carries over. */
export function hintsFor({ hints: { rank } }: SearchContext, vertices: Int32Array): Hints {
  return { rank: rank && gather(rank, vertices) };
}
