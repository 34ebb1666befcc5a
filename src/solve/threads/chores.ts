/** The chores that the main thread has given to one helper. */
import { findCutsAt, roundToTree } from "../../bounds/compiled.js";
import { weighPockets } from "../../engines/compiled.js";
import type { Chore, Labourer, Pending } from "../../graph/farm.js";
import type { Task, Work } from "../../graph/work.js";
import { extendTrees, replaceLowDegrees } from "../../reduce/compiled.js";
import type { Hand, Receipt } from "./hand.js";
import type { ChoreReport } from "./messages.js";

/** All that a helper can be asked for. It does them in this order: the sooner a result is needed, the earlier. */
export const CHORES: readonly unknown[] = [
  findCutsAt,
  weighPockets,
  roundToTree,
  replaceLowDegrees,
  extendTrees,
];

export class Chores implements Labourer {
  /** The ticks of those that were awaited. */
  spent = 0;
  /** For each chore under way, the work of the main thread when it was sent. The oldest is first. */
  private readonly sentAt = new Map<Receipt, number>();
  private awaited: Receipt | undefined;
  private subject: unknown;

  constructor(
    private readonly hand: Hand,
    private readonly work: Work,
  ) {}

  /** Up to this work of the main thread, `spent` is all that they have cost the helper. */
  get settledAt(): number {
    return this.sentAt.values().next().value ?? this.work.done;
  }

  submit<Args extends unknown[], Result>(chore: Chore<Args, Result>, args: Args): Pending<Result> {
    const [first, ...rest] = args;
    const subject = first === this.subject ? undefined : first;
    const receipt = this.hand.send({ kind: "chore", chore: CHORES.indexOf(chore), subject, rest });
    this.subject = first;
    this.sentAt.set(receipt, this.work.done);
    return {
      wait: () => this.wait(receipt, () => chore(...args, this.work)),
      drop: () => void (this.sentAt.delete(receipt) && this.hand.cancel(receipt)),
      get ticks() {
        return (receipt.report as ChoreReport | undefined)?.ticks ?? 0;
      },
    };
  }

  /** To be run after each pause of the main thread's task. */
  *settle(): Task {
    if (this.awaited) yield* this.hand.collect(this.awaited);
    this.awaited = undefined;
  }

  /** Lanes take turns at pauses. So this pauses just once, however early or late the report is. */
  private *wait<Result>(receipt: Receipt, doHere: () => Task<Result>): Task<Result> {
    this.awaited = receipt;
    yield;
    const sentAt = this.sentAt.get(receipt) as number;
    this.sentAt.delete(receipt);
    if (!receipt.report) return yield* doHere();
    const { result, ticks } = receipt.report as ChoreReport;
    this.spent += ticks;
    // The wait counts as work, as it would last if both threads were equally fast.
    this.work.spend(Math.max(0, sentAt + ticks - this.work.done));
    return result as Result;
  }
}
