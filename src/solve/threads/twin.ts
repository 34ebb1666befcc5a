/**
 * A second run of the leading engine, on a thread that has little to do. Its luck differs, and it may start
 * on a smaller kernel.
 */
import type { Runner } from "../lanes.js";
import { worthRestart } from "../restart.js";
import type { Dealer } from "./dealer.js";
import type { Shift } from "./shift.js";

/** A twin's share of the work, against that of its engine. */
export const TWIN_SHARE = 0.3;
/** The least share of a leader that is worth a twin. */
const LEAST_LEAD = 1;
/** Against the leader's share: the load below which a thread gets a twin, and the twin's share below which it goes. */
const SPARE_LOAD = 0.3;
const KEEP = 0.05;
/** The work of the search grows by this factor between two starts. */
const REST = 1.2;

export class Twin {
  private running: { lane: Runner; size: number; power: number | undefined } | undefined;
  private dueAt = 0;

  /** Stops a twin that has fallen behind. Returns the thread on which a new one should start now, if any. */
  review(lead: number, size: number, spent: number, dealer: Dealer): Shift | undefined {
    if (this.isWorthKeeping(lead, size)) return undefined;
    this.stop();
    if (spent < this.dueAt || lead < LEAST_LEAD) return undefined;
    const shift = dealer.spare(SPARE_LOAD * lead);
    if (shift) this.dueAt = REST * spent;
    return shift;
  }

  adopt(lane: Runner, size: number, power: number | undefined): void {
    this.running = { lane, size, power };
  }

  stop(): void {
    this.running?.lane.stop();
  }

  private isWorthKeeping(lead: number, size: number): boolean {
    if (!this.running) return false;
    const { lane, size: startSize, power } = this.running;
    if (lane.isDone || lane.isLost || lane.share() < KEEP * lead) return false;
    return size >= worthRestart(lane.spent, startSize, power) * startSize;
  }
}
