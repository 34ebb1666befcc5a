/** The subtasks that a thread has given to one other. */
import { ascend, ascendToDetours, findCutsAt } from "../../bounds/compiled.js";
import { weighPockets } from "../../engines/compiled.js";
import { roundToTree } from "../../heuristics/compiled.js";
import { deleteLongEdges, extendTrees, replaceLowDegrees } from "../../reduce/compiled.js";
import type { Executor, Future, Subtask } from "../../runtime/executor.js";
import type { Task, Work } from "../../runtime/work.js";
import type { SubtaskReport } from "./messages.js";
import type { Receipt, WorkerConnection } from "./worker-connection.js";

/** All that a thread can be asked for. It does them in this order: the sooner a result is needed, the earlier. */
export const SUBTASKS: readonly unknown[] = [
  findCutsAt,
  ascend,
  ascendToDetours,
  weighPockets,
  roundToTree,
  deleteLongEdges,
  replaceLowDegrees,
  extendTrees,
];

export class SubtaskQueue implements Executor {
  /** The ticks of those that were awaited. */
  spent = 0;
  /** Those under way, and whether a round has been charged for each. */
  private readonly open = new Map<Receipt, boolean>();
  private uncharged = 0;
  private awaited: Receipt | undefined;
  private subject: unknown;

  constructor(
    private readonly hand: WorkerConnection,
    private readonly work: Work,
  ) {}

  /** For the next round: the subtasks under way, and the ticks of those that have begun and ended since the last. */
  bill(): { numbers: number[]; ticks: number } {
    const ticks = this.uncharged;
    this.uncharged = 0;
    for (const receipt of this.open.keys()) this.open.set(receipt, true);
    return { numbers: [...this.open.keys()].map(({ number }) => number), ticks };
  }

  submit<Args extends unknown[], Result>(subtask: Subtask<Args, Result>, args: Args): Future<Result> {
    const [first, ...rest] = args;
    const subject = first === this.subject ? undefined : first;
    const receipt = this.hand.send({ kind: "subtask", subtask: SUBTASKS.indexOf(subtask), subject, rest });
    this.subject = first;
    this.open.set(receipt, false);
    return {
      wait: () => this.wait(receipt, () => subtask(...args, this.work)),
      drop: () => this.release(receipt),
      get ticks() {
        return (receipt.report as SubtaskReport | undefined)?.ticks ?? 0;
      },
    };
  }

  /** To be run after each pause of the task that gives them. */
  *settle(): Task {
    if (this.awaited) yield* this.hand.collect(this.awaited);
    this.awaited = undefined;
  }

  private release(receipt: Receipt): void {
    if (this.open.delete(receipt)) this.hand.release(receipt);
  }

  /** Scheduler take turns at pauses. So this pauses just once, however early or late the report is. */
  private *wait<Result>(receipt: Receipt, doHere: () => Task<Result>): Task<Result> {
    this.awaited = receipt;
    yield;
    const wasCharged = this.open.get(receipt);
    this.release(receipt);
    if (!receipt.report) return yield* doHere();
    const { result, ticks } = receipt.report as SubtaskReport;
    this.spent += ticks;
    if (!wasCharged) this.uncharged += ticks;
    return result as Result;
  }
}
