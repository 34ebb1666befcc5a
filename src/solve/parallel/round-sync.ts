/**
 * The jobs of one helper. For each round of its own work, the main thread orders one and reads the report
 * of an earlier one. So who knows what when depends on counted work alone, and a run repeats.
 */
import type { Incumbent } from "../../problem/incumbent.js";
import { SLICE, STRIDE, type Task, type Work } from "../../runtime/work.js";
import type { SearchContext } from "../context.js";
import { type JobSpec, LAG, type RoundOrder, type RoundReport, SUBTASK_COST } from "./messages.js";
import { RemoteJob } from "./remote-job.js";
import { SubtaskQueue } from "./subtask-queue.js";
import type { Receipt, WorkerConnection } from "./worker-connection.js";

/** The ticks of a round. */
const ROUND = 1.5e6;
/** What subtasks leave of a round at the least, as a share. */
const LEAST_ROUND = 0.04;
/** Leisure that was not used lapses after so many ticks. */
const MEMORY = 2e7;
/**
 * A helper's subtask should find the main thread waiting. So that leaves out so many ticks of its own for each that it
 * lends, but no more than a share of a round.
 */
const LENDING = { cost: 2.5, most: 0.85 };

export class RoundSync {
  /** The helper's ticks for each of the main thread's. */
  pace = 1;
  /** The share of its time that its jobs leave for subtasks. */
  leisure = 1;
  /** Whether its jobs may give subtasks to the main thread. */
  mayBorrow = false;
  readonly subtasks: SubtaskQueue;
  private assignments: RemoteJob[] = [];
  private readonly receipts: Receipt[] = [];
  private lastId = 0;
  private dueAt = 0;
  /** The ticks that the main thread has yet to leave out. */
  private lent = 0;
  /** The ticks that subtasks may still take, and the work of both kinds at which that was last reckoned. */
  private allowance = { ticks: 0, done: 0, spent: 0 };

  constructor(
    readonly hand: WorkerConnection,
    private readonly work: Work,
    /** Of the subtasks that it may give to the main thread. */
    private readonly grain: number,
  ) {
    this.subtasks = new SubtaskQueue(hand, work);
  }

  /** Whether subtasks have had less than their share of its time. */
  hasLeisure(): boolean {
    const { leisure, allowance } = this;
    const [done, spent] = [this.work.done, this.subtasks.spent];
    const earned = leisure * (done - allowance.done) - (spent - allowance.spent);
    this.allowance = { ticks: Math.min(leisure * MEMORY, allowance.ticks + earned), done, spent };
    return this.allowance.ticks > 0 && !this.isSearching;
  }

  get isSearching(): boolean {
    return this.searches > 0;
  }

  /** The whole searches that it is at. */
  get searches(): number {
    return this.assignments.filter(({ brief, isDone }) => brief.kind === "search" && !isDone).length;
  }

  /** The sum of the shares of its jobs, without `except`. */
  load(except?: RemoteJob): number {
    return this.assignments.reduce(
      (sum, each) => sum + (each.isDone || each === except ? 0 : each.share()),
      0,
    );
  }

  holds(runner: unknown): boolean {
    return this.assignments.includes(runner as RemoteJob);
  }

  /** The incumbent must have a tree. */
  assign(kind: JobSpec["kind"], incumbent: Incumbent, setting: SearchContext): RemoteJob {
    const { random, memory, engine, reduce, isLimited } = setting;
    const brief = { kind, algorithm: engine?.name, seed: random.below(2 ** 30), memory, reduce, isLimited };
    const assignment = new RemoteJob(++this.lastId, incumbent, brief);
    if (this.assignments.length === 0) this.dueAt = this.work.done;
    this.assignments.push(assignment);
    return assignment;
  }

  *exchange(): Task {
    for (; this.assignments.length > 0 && this.work.done >= this.dueAt; this.dueAt += this.ownTicks()) {
      if (this.receipts.length === LAG) yield* this.collect();
      this.assignments = this.assignments.filter(({ isDone, isLost }) => !isDone && !isLost);
      this.receipts.push(this.hand.send(this.nextRound()));
    }
  }

  /** Those of the main thread in the next round. */
  private ownTicks(): number {
    const leftOut = Math.min(this.lent, LENDING.most * ROUND);
    this.lent = Math.min(this.lent - leftOut, LAG * ROUND);
    return ROUND - leftOut;
  }

  private nextRound(): RoundOrder {
    const bill = this.subtasks.bill();
    const least = LEAST_ROUND * this.pace * ROUND;
    const ticks = Math.max(least, this.pace * ROUND - SUBTASK_COST * bill.ticks);
    return {
      kind: "round",
      ticks,
      subtasks: bill.numbers,
      maxCharge: ticks - least,
      slice: bill.ticks > 0 || bill.numbers.length > 0 ? STRIDE : SLICE,
      grain: this.mayBorrow ? this.grain : Infinity,
      jobs: this.assignments.map((assignment) => assignment.nextOrder()),
    };
  }

  private *collect(): Task {
    const round = (yield* this.hand.collect(this.receipts.shift() as Receipt)) as RoundReport | undefined;
    this.lent += LENDING.cost * (round?.borrowed ?? 0);
    for (const assignment of this.assignments) {
      const report = round?.jobs.find(({ id }) => id === assignment.id);
      if (report && !assignment.isDone) assignment.take(report);
      assignment.isLost = !round;
    }
  }
}
