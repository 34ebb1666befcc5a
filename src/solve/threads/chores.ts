/** The chores that a thread has given to one other. */
import { ascend, ascendToDetours, findCutsAt, roundToTree } from "../../bounds/compiled.js";
import { weighPockets } from "../../engines/compiled.js";
import type { Chore, Labourer, Pending } from "../../graph/farm.js";
import type { Task, Work } from "../../graph/work.js";
import { deleteLongEdges, extendTrees, replaceLowDegrees } from "../../reduce/compiled.js";
import type { Hand, Receipt } from "./hand.js";
import type { ChoreReport } from "./messages.js";

/** All that a thread can be asked for. It does them in this order: the sooner a result is needed, the earlier. */
export const CHORES: readonly unknown[] = [
  findCutsAt,
  ascend,
  ascendToDetours,
  weighPockets,
  roundToTree,
  deleteLongEdges,
  replaceLowDegrees,
  extendTrees,
];

export class Chores implements Labourer {
  /** The ticks of those that were awaited. */
  spent = 0;
  /** Those under way, and whether a round has been charged for each. */
  private readonly open = new Map<Receipt, boolean>();
  private uncharged = 0;
  private awaited: Receipt | undefined;
  private subject: unknown;

  constructor(
    private readonly hand: Hand,
    private readonly work: Work,
  ) {}

  /** For the next round: the chores under way, and the ticks of those that have begun and ended since the last. */
  bill(): { numbers: number[]; ticks: number } {
    const ticks = this.uncharged;
    this.uncharged = 0;
    for (const receipt of this.open.keys()) this.open.set(receipt, true);
    return { numbers: [...this.open.keys()].map(({ number }) => number), ticks };
  }

  submit<Args extends unknown[], Result>(chore: Chore<Args, Result>, args: Args): Pending<Result> {
    const [first, ...rest] = args;
    const subject = first === this.subject ? undefined : first;
    const receipt = this.hand.send({ kind: "chore", chore: CHORES.indexOf(chore), subject, rest });
    this.subject = first;
    this.open.set(receipt, false);
    return {
      wait: () => this.wait(receipt, () => chore(...args, this.work)),
      drop: () => this.release(receipt),
      get ticks() {
        return (receipt.report as ChoreReport | undefined)?.ticks ?? 0;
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

  /** Lanes take turns at pauses. So this pauses just once, however early or late the report is. */
  private *wait<Result>(receipt: Receipt, doHere: () => Task<Result>): Task<Result> {
    this.awaited = receipt;
    yield;
    const wasCharged = this.open.get(receipt);
    this.release(receipt);
    if (!receipt.report) return yield* doHere();
    const { result, ticks } = receipt.report as ChoreReport;
    this.spent += ticks;
    if (!wasCharged) this.uncharged += ticks;
    return result as Result;
  }
}
