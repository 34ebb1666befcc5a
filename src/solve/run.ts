/** One run from start to end: the first tree, the search within its limits, and the final check. */

import { ENGINES } from "../engines/index.js";
import { terminalGroups } from "../graph/groups.js";
import { Random } from "../graph/random.js";
import { findFirstTree } from "../heuristics/compiled.js";
import { Incumbent } from "../problem/incumbent.js";
import type { Problem } from "../problem/problem.js";
import { findTreeFault } from "../problem/tree-fault.js";
import { drive } from "../runtime/tasks.js";
import { type Task, Work } from "../runtime/work.js";
import { eliminationRank } from "../structure/finder.js";
import { OutOfReach } from "../wasm/limit.js";
import { hasMachine } from "../wasm/machine.js";
import type { SearchContext } from "./context.js";
import { planMemory } from "./memory.js";
import { Disconnected, type Outcome, type RunOptions, type StopReason, TooHeavy } from "./options.js";
import { threadHost } from "./parallel/host.js";
import { WorkerPool } from "./parallel/worker-pool.js";
import { search } from "./portfolio.js";
import { Statistics } from "./statistics.js";

const DEFAULT_MEGABYTES = 2048;
/** The reductions add up a few times the weight of a tree, and must do so exactly. */
const MAX_REDUCIBLE = 2 ** 50;

export async function solveProblem(problem: Problem, options: RunOptions = {}): Promise<Outcome> {
  const started = performance.now();
  const groups = terminalGroups(problem.graph, problem.terminals);
  if (groups.length > 1) throw new Disconnected(groups);
  const work = new Work();
  const statistics = new Statistics(work);
  const incumbent = new Incumbent(problem);
  const report = reporter(incumbent, statistics, options, started);
  let stoppedBy: StopReason | undefined;
  const setting = settingOf(problem, options, work, statistics);
  await drive(findTree(incumbent, setting, statistics), () => {
    if (!incumbent.tree) return false;
    report();
    if (options.signal?.aborted) stoppedBy = "aborted";
    else if (performance.now() - started >= 1000 * (options.timeLimit ?? Infinity)) stoppedBy = "time-limit";
    else if (gapOf(incumbent) <= (options.gap ?? 0)) stoppedBy = "gap";
    return stoppedBy !== undefined;
  });
  report();
  if (setting.workers?.lostCount)
    statistics.tally("threads", new Map([["helpers lost", setting.workers.lostCount]]));
  const edges = (incumbent.tree as Int32Array).slice().sort();
  const { weight, lower } = incumbent;
  if (findTreeFault(problem, edges) || problem.graph.weightOf(edges) !== weight) {
    throw new Error("the answer is not a Steiner tree of its weight");
  }
  if (incumbent.closed) stoppedBy = undefined;
  else if (gapOf(incumbent) <= (options.gap ?? 0)) stoppedBy = "gap";
  else stoppedBy ??= "memory-limit";
  return { stoppedBy, edges, weight, lowerBound: lower, stages: statistics.stages };
}

function settingOf(problem: Problem, options: RunOptions, work: Work, statistics: Statistics): SearchContext {
  const { hints = {} } = options;
  const { decomposition, binding, cut } = hints;
  const algorithm = binding ? (cut ? "multiway-cut" : "k-free") : options.algorithm;
  const threads = threadHost?.grant(options.threads) ?? 1;
  const engine = ENGINES.find(({ name }) => name === algorithm);
  const megabytes = options.memoryLimit ?? DEFAULT_MEGABYTES;
  const { helpers, memory } = planMemory(megabytes, problem.graph.size, threads, engine !== undefined);
  const workers = threadHost && helpers > 0 ? new WorkerPool(helpers, threadHost.spawn, work) : undefined;
  return {
    work,
    statistics,
    search,
    engine,
    random: new Random(options.seed ?? 0),
    memory,
    hints: { ...hints, rank: decomposition && eliminationRank(decomposition, problem.graph.vertexCount) },
    // What the user gives speaks of the graph as it is.
    reduce: options.reduce !== false && !binding,
    isLimited: options.timeLimit !== undefined,
    workers,
    // Only compiled code can use arguments that have lost their classes on the way to another thread.
    executors: hasMachine() ? workers : undefined,
  };
}

function* findTree(incumbent: Incumbent, setting: SearchContext, statistics: Statistics): Task {
  const first = yield* statistics.during("first tree", findFirstTree(incumbent.problem, setting.work));
  incumbent.offer(first.edges);
  if (!incumbent.tree || incumbent.weight > Number.MAX_SAFE_INTEGER) throw new TooHeavy();
  incumbent.raise(first.lowerBound);
  if (incumbent.closed) return;
  yield;
  if (setting.memory <= 0) return;
  const task = search(incumbent, incumbent.weight > MAX_REDUCIBLE ? { ...setting, reduce: false } : setting);
  try {
    yield* setting.workers?.accompany(task) ?? task;
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
  }
}

function gapOf({ weight, lower }: Incumbent): number {
  return weight === 0 ? 0 : (weight - lower) / weight;
}

/** Calls `onProgress` if something has changed since its last call. */
function reporter(
  incumbent: Incumbent,
  statistics: Statistics,
  { onProgress }: RunOptions,
  started: number,
): () => void {
  let last = { stage: "", weight: 0, lowerBound: 0 };
  return () => {
    const now = { stage: statistics.latest, weight: incumbent.weight, lowerBound: incumbent.lower };
    if (now.stage === last.stage && now.weight === last.weight && now.lowerBound === last.lowerBound) return;
    last = now;
    onProgress?.({ ...now, gap: gapOf(incumbent), seconds: (performance.now() - started) / 1000 });
  };
}
