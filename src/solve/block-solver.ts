/** Solves the blocks of a graph as problems of their own, in turns, so that all have a good tree at any time. */

import type { Block } from "../problem/blocks.js";
import { cutBlocks, findBlocks } from "../problem/compiled.js";
import { Incumbent } from "../problem/incumbent.js";
import type { Problem } from "../problem/problem.js";
import type { Subproblem } from "../problem/subproblem.js";
import { IDLE } from "../runtime/scheduler.js";
import type { Task } from "../runtime/work.js";
import { hintsFor, type SearchContext } from "./context.js";
import type { RemoteJob } from "./parallel/remote-job.js";

/** A part's first turn, in scans of it. Each later turn is twice as long, up to a limit. */
const FIRST_TURN = 2000;
const MAX_TURN = 2e7;
/** A smaller part is mostly solved before another thread could report on it. */
const MIN_DELEGATED = 500;
/** The parts that a helper has at a time. With one, it would wait for the next. */
const QUEUE = 2;
/** The share that a part as large as the largest has on a helper: about that of a search's lanes together. */
const FULL_SHARE = 6;
/** Scans of the whole graph between two reports of its tree. Each is lifted to the input, which can be far larger. */
const REPORT_EVERY = 300;

/** The blocks, smallest first, if the largest has less than `maxShare` of the edges or terminals. */
export function worthwhileBlocks(problem: Problem, maxShare: number): Block[] | undefined {
  const blocks = findBlocks(problem).sort((a, b) => a.edges.length - b.edges.length);
  const { edges, terminals } = blocks[blocks.length - 1];
  const isSmaller =
    edges.length < maxShare * problem.graph.edgeCount ||
    terminals.length < maxShare * problem.terminals.length;
  return isSmaller ? blocks : undefined;
}

interface Part {
  readonly subproblem: Subproblem;
  readonly incumbent: Incumbent;
  lower: number;
  task?: Task;
  /** Set if the part has been given to another thread. */
  assignment?: RemoteJob;
  isDone?: boolean;
}

const sizeOf = ({ subproblem }: Part): number => subproblem.problem.graph.size;
const isAway = ({ assignment }: Part): boolean => assignment?.isDone === false && !assignment.isLost;
const isOver = ({ isDone, incumbent }: Part): boolean => isDone || incumbent.closed;

/** Frees what the part's search holds, here or on other threads. */
function stop(part: Part): void {
  part.task?.return();
  part.task = undefined;
  part.assignment?.stop();
}

export class BlockSolver {
  private readonly parts: Part[];
  private open: Part[];
  /** The sum of the parts' lower bounds. */
  private lower = 0;
  private hasNews = false;
  private reportedAt = 0;

  /** `whole` has a tree. */
  constructor(
    private readonly whole: Incumbent,
    blocks: readonly Block[],
    private readonly setting: SearchContext,
  ) {
    const { graph } = whole.problem;
    this.parts = cutBlocks(graph, blocks, whole.tree as Int32Array).map((subproblem) =>
      this.createPart(subproblem),
    );
    this.open = this.parts;
    setting.work.spend(10 * graph.size + 1000 * blocks.length);
  }

  *solve(): Task {
    try {
      for (let scans = FIRST_TURN; !this.whole.closed; scans *= 2) {
        this.open.filter(isOver).forEach(stop);
        this.open = this.open.filter((part) => !isOver(part));
        if (this.open.length === 0) return;
        const isIdle = this.open.every(isAway) && !this.takeBack();
        this.setting.workers?.lend(isIdle ? 0 : Infinity);
        if (isIdle) {
          this.setting.work.spend(IDLE);
          yield* this.pause(undefined);
        }
        for (const part of this.open) if (!isAway(part)) yield* this.turn(part, scans);
      }
    } finally {
      this.parts.forEach(stop);
      this.setting.workers?.lend(Infinity);
      this.report();
    }
  }

  private createPart(subproblem: Subproblem): Part {
    const { whole } = this;
    const part: Part = {
      subproblem,
      lower: 0,
      incumbent: new Incumbent(subproblem.problem, {
        cutoff: () => whole.upper - (this.lower - part.lower),
        floor: () => 0,
        improved: () => {
          this.hasNews = true;
        },
        raised: (lower) => {
          this.lower += lower - part.lower;
          part.lower = lower;
          whole.raise(this.lower);
        },
      }),
    };
    part.incumbent.offer(subproblem.tree);
    return part;
  }

  private *turn(part: Part, scans: number): Task {
    const { work, search, workers } = this.setting;
    const { graph } = part.subproblem.problem;
    const end = work.done + Math.min(MAX_TURN, scans * graph.size);
    const task =
      part.task ??
      search(part.incumbent, {
        ...this.setting,
        workers: part === this.open.at(-1) ? workers : undefined,
        memory: this.memoryFor(part),
        hints: hintsFor(this.setting, part.subproblem.vertices),
      });
    part.task = task;
    while (work.done < end && !this.whole.closed) {
      const step = task.next();
      if (step.done) {
        part.isDone = true;
        part.task = undefined;
        return;
      }
      yield* this.pause(step.value);
      this.delegate(part);
    }
  }

  private *pause(waitingFor: Promise<unknown> | undefined): Task {
    const { size } = this.whole.problem.graph;
    if (this.setting.work.done > this.reportedAt + REPORT_EVERY * size) this.report();
    yield waitingFor;
  }

  /**
   * Gives the helpers the other parts. The largest stays, as only its search shares its lanes with the
   * helpers. A part that comes back unsolved stays too.
   */
  private delegate(current: Part): void {
    const { workers } = this.setting;
    for (let index = this.open.length - 2; index >= 0 && workers; index--) {
      const part = this.open[index];
      if (part === current || part.assignment || part.isDone) continue;
      if (sizeOf(part) < MIN_DELEGATED) return;
      const shift = workers
        .muster()
        .sort((a, b) => a.searches - b.searches)
        .find(({ searches }) => searches < QUEUE);
      if (!shift) return;
      stop(part);
      part.assignment = shift.assign("search", part.incumbent, {
        ...this.setting,
        memory: this.memoryFor(part),
      });
      const share = Math.max(1, (FULL_SHARE * sizeOf(part)) / sizeOf(this.open.at(-1) as Part));
      part.assignment.share = () => share;
    }
  }

  /** Takes the least advanced part from a helper that has several. Tells whether there was one. */
  private takeBack(): boolean {
    const shifts = this.setting.workers?.muster().filter(({ searches }) => searches > 1) ?? [];
    const [least] = this.open
      .map(({ assignment }) => assignment as RemoteJob)
      .filter((assignment) => shifts.some((shift) => shift.holds(assignment)))
      .sort((a, b) => a.spent - b.spent);
    least?.stop();
    return least !== undefined;
  }

  private memoryFor(part: Part): number {
    return (this.setting.memory * sizeOf(part)) / this.whole.problem.graph.size;
  }

  private report(): void {
    if (!this.hasNews) return;
    this.whole.offer(joinTrees(this.parts));
    this.hasNews = false;
    this.reportedAt = this.setting.work.done;
  }
}

function joinTrees(parts: readonly Part[]): number[] {
  const edges: number[] = [];
  for (const { subproblem, incumbent } of parts) {
    const tree = incumbent.tree as Int32Array;
    for (let i = 0; i < tree.length; i++) edges.push(subproblem.edges[tree[i]]);
  }
  return edges;
}
