import type { Incumbent } from "../bounds/incumbent.js";
import type { Engine, Hints } from "../engines/engine.js";
import { gather } from "../graph/compiled.js";
import type { Farm } from "../graph/farm.js";
import type { Random } from "../graph/random.js";
import type { Task, Work } from "../graph/work.js";
import type { Journal } from "./journal.js";
import type { Crew } from "./threads/crew.js";

/** All that a search needs beside its problem. */
export interface Setting {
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
  /** Whether this search serves a heuristic. It then has a small budget, and no journal. */
  readonly isInner?: boolean;
  readonly journal?: Journal;
  /** The other threads: for the one search that shares its lanes with them, and for the chores of any. */
  readonly crew?: Crew;
  readonly farm?: Farm;
  /** Solves a derived problem in the same way. The incumbent must have a tree. */
  readonly search: (incumbent: Incumbent, setting: Setting) => Task;
}

export function stage<Result>({ journal }: Setting, name: string, task: Task<Result>): Task<Result> {
  return journal ? journal.during(name, task) : task;
}

/** The hints for a derived problem, whose vertices stand for `vertices`. Only an elimination order carries over. */
export function hintsFor({ hints: { rank } }: Setting, vertices: Int32Array): Hints {
  return { rank: rank && gather(rank, vertices) };
}
