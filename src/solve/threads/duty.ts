/** A chore, as the thread that does it sees it. */
import type { Chore } from "../../graph/farm.js";
import { type Task, Work } from "../../graph/work.js";
import { CHORES } from "./chores.js";
import { CHORE_COST, type ChoreReport } from "./messages.js";

export class Duty {
  /** Whether the other thread has its result, or no longer wants it. */
  isReleased = false;
  private readonly work = new Work();
  private task: Task<unknown> | undefined;
  private charged = 0;

  constructor(
    readonly chore: number,
    args: readonly unknown[],
    private readonly report: (report: ChoreReport) => void,
  ) {
    this.task = (CHORES[chore] as Chore<unknown[], unknown>)(...args, this.work);
  }

  get isDone(): boolean {
    return !this.task;
  }

  step(): void {
    const step = this.task?.next();
    if (!step?.done) return;
    this.task = undefined;
    this.report({ result: step.value, ticks: this.work.done });
  }

  /** Its cost that no round has borne yet, up to `most`. That is the same however far it had come. */
  *charge(most: number): Task<number> {
    while (this.task && this.unpaid < most) yield void this.step();
    const ticks = Math.min(most, this.unpaid);
    this.charged += ticks;
    return ticks;
  }

  stop(): void {
    this.task?.return(undefined);
  }

  private get unpaid(): number {
    return CHORE_COST * this.work.done - this.charged;
  }
}

export function mostUrgent(duties: Iterable<Duty>): Duty | undefined {
  let best: Duty | undefined;
  for (const duty of duties)
    if (!duty.isDone && !duty.isReleased && duty.chore < (best?.chore ?? Infinity)) best = duty;
  return best;
}
