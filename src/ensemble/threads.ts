/** Solves variations side by side: on this thread and, where Node provides them, on workers that each get the problem once. */
import { buildGraph } from "../graph/compiled.js";
import type { EdgeList } from "../graph/graph.js";
import { mustWait, waitForSlice } from "../runtime/turns.js";
import { type Channel, type Spawn, threadHost } from "../solve/parallel/host.js";
import type { GeneralProblem } from "../transform/general-problem.js";
import type { Runner } from "./plan.js";
import { type FoundTree, solveVariation, type VariationOptions } from "./solve-variation.js";
import type { Variation } from "./variation.js";

interface Setup {
  readonly problem: Omit<GeneralProblem, "graph">;
  readonly graph: EdgeList & { readonly vertexCount: number };
  readonly options: VariationOptions;
}

/** A worker gets the setup first. It answers each variation, and "stop" makes it answer with its best tree so far. */
export interface EnsembleMessage {
  readonly ensemble: Setup | Variation | "stop";
}

interface Answer {
  readonly found: FoundTree | null;
}

/** Variations that take less than this together are not worth starting a thread. */
const WORKERS_AFTER_MS = 100;

/** The worker's side. Returns what takes its messages. */
export function serveVariations(send: (answer: Answer) => void): (message: EnsembleMessage) => Promise<void> {
  const stop = new AbortController();
  let problem: GeneralProblem;
  let options: VariationOptions;
  return async ({ ensemble: order }) => {
    if (order === "stop") stop.abort();
    else if ("kind" in order) send({ found: await solveVariation(problem, order, options) });
    else {
      problem = { ...order.problem, graph: buildGraph(order.graph.vertexCount, order.graph) };
      options = { ...order.options, signal: stop.signal };
    }
  };
}

class WorkerLink {
  private readonly channel: Channel<EnsembleMessage> | undefined;
  private waiting: ((answer: Answer | undefined) => void) | undefined;
  private isLost = false;

  constructor(spawn: Spawn, setup: Setup) {
    try {
      this.channel = spawn<EnsembleMessage, Answer>((answer) => {
        this.isLost ||= answer === undefined;
        this.waiting?.(answer);
      });
      this.channel.send({ ensemble: setup });
    } catch {
      // The system has no room for another thread.
      this.isLost = true;
    }
  }

  /** Resolves to undefined if the worker has died. */
  solve(variation: Variation): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      this.waiting = resolve;
      if (this.isLost) resolve(undefined);
      else this.channel?.send({ ensemble: variation });
    });
  }

  stop(): void {
    this.channel?.send({ ensemble: "stop" });
  }

  close(): void {
    this.channel?.close();
  }
}

/** Calls `use` with a runner, and ends the workers when it is done. */
export async function withThreads<Result>(
  problem: GeneralProblem,
  { signal, ...options }: VariationOptions,
  threads: number | undefined,
  use: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const {
    graph: { vertexCount, source, target, weight },
    ...rest
  } = problem;
  const setup = { problem: rest, graph: { vertexCount, source, target, weight }, options };
  const workerCount = (threadHost?.grant(threads) ?? 1) - 1;
  const workers: WorkerLink[] = [];
  const runner: Runner = async (variations, record) => {
    const open = Array.from(variations.keys()).reverse();
    const take = (): number | undefined => (signal?.aborted ? undefined : open.pop());
    const workHere = async (): Promise<void> => {
      for (let index = take(); index !== undefined; index = take()) {
        record(index, await solveVariation(problem, variations[index], { ...options, signal }));
        if (mustWait()) await waitForSlice();
      }
    };
    const workOn = async (worker: WorkerLink): Promise<void> => {
      for (let index = take(); index !== undefined; index = take()) {
        const answer = await worker.solve(variations[index]);
        if (!answer) return void open.push(index);
        record(index, answer.found);
      }
    };
    const helping: Promise<void>[] = [];
    const timer = setTimeout(() => {
      for (let i = 0; threadHost && i < workerCount && open.length > 0 && !signal?.aborted; i++) {
        workers[i] ??= new WorkerLink(threadHost.spawn, setup);
        helping.push(workOn(workers[i]));
        // An error of `record` is thrown below, and must not count as unhandled until then.
        helping[i].catch(() => {});
      }
    }, WORKERS_AFTER_MS);
    try {
      await workHere().finally(() => clearTimeout(timer));
      await Promise.all(helping);
      // What is left belonged to workers that have died.
      await workHere();
    } finally {
      open.length = 0;
    }
  };
  const stop = (): void => {
    for (const worker of workers) worker.stop();
  };
  signal?.addEventListener("abort", stop);
  try {
    return await use(runner);
  } finally {
    signal?.removeEventListener("abort", stop);
    for (const worker of workers) worker.close();
  }
}
