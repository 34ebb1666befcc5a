/**
 * The jobs of one helper. For each round of its own work, the main thread orders one and reads the report
 * of an earlier one. So who knows what when depends on counted work alone, and a run repeats.
 */
import type { Incumbent } from "../../bounds/incumbent.js";
import type { Task, Work } from "../../graph/work.js";
import type { Setting } from "../setting.js";
import { Assignment } from "./assignment.js";
import { Chores } from "./chores.js";
import type { Hand, Receipt } from "./hand.js";
import type { Brief, JobReport } from "./messages.js";

/** The ticks of a round. */
const ROUND = 1.5e6;
/** Rounds that the helper may be behind before the main thread waits. More even out their speeds, and delay news. */
const LAG = 6;

export class Shift {
  /** The helper's ticks for each of the main thread's. */
  pace = 1;
  /** Whether a report has failed to come. Until then, a death must change nothing. */
  isLost = false;
  /** Whether its jobs matter so much less than the main thread's that chores should go before them. */
  isSpare = true;
  readonly chores: Chores;
  private assignments: Assignment[] = [];
  private readonly receipts: Receipt[] = [];
  private lastId = 0;
  private dueAt = 0;

  constructor(
    readonly hand: Hand,
    work: Work,
  ) {
    this.chores = new Chores(hand, work);
  }

  /** Whether it is at a whole search. */
  get isSearching(): boolean {
    return this.assignments.some(({ brief, isDone }) => brief.kind === "search" && !isDone);
  }

  /** The sum of the shares of its jobs, without `except`. */
  load(except?: Assignment): number {
    return this.assignments.reduce(
      (sum, each) => sum + (each.isDone || each === except ? 0 : each.share()),
      0,
    );
  }

  holds(runner: unknown): boolean {
    return this.assignments.includes(runner as Assignment);
  }

  /** The incumbent must have a tree. */
  assign(kind: Brief["kind"], incumbent: Incumbent, setting: Setting): Assignment {
    const { random, memory, engine, reduce, isLimited } = setting;
    const brief = { kind, algorithm: engine?.name, seed: random.below(2 ** 30), memory, reduce, isLimited };
    const assignment = new Assignment(++this.lastId, incumbent, brief);
    if (this.assignments.length === 0) this.dueAt = this.clock;
    this.assignments.push(assignment);
    return assignment;
  }

  *exchange(): Task {
    for (; this.assignments.length > 0 && this.clock >= this.dueAt; this.dueAt += ROUND) {
      if (this.receipts.length === LAG) yield* this.collect();
      this.assignments = this.assignments.filter(({ isDone, isLost }) => !isDone && !isLost);
      const jobs = this.assignments.map((assignment) => assignment.nextOrder());
      this.receipts.push(this.hand.send({ kind: "round", ticks: this.pace * ROUND, jobs }));
    }
  }

  /** The work of the main thread during which the helper had no chore. */
  private get clock(): number {
    return this.chores.settledAt - this.chores.spent;
  }

  private *collect(): Task {
    const reports = (yield* this.hand.collect(this.receipts.shift() as Receipt)) as JobReport[] | undefined;
    this.isLost = !reports;
    for (const assignment of this.assignments) {
      const report = reports?.find(({ id }) => id === assignment.id);
      if (report && !assignment.isDone) assignment.take(report);
      assignment.isLost = this.isLost;
    }
  }
}
