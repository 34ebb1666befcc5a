/** A subtask, as the thread that does it sees it. */
import type { Subtask } from "../../runtime/executor.js";
import { type Task, Work } from "../../runtime/work.js";
import { SUBTASK_COST, type SubtaskReport } from "./messages.js";
import { SUBTASKS } from "./subtask-queue.js";

export class RunningSubtask {
  /** Whether the other thread has its result, or no longer wants it. */
  isReleased = false;
  private readonly work = new Work();
  private task: Task<unknown> | undefined;
  private charged = 0;

  constructor(
    readonly subtask: number,
    args: readonly unknown[],
    private readonly report: (report: SubtaskReport) => void,
  ) {
    this.task = (SUBTASKS[subtask] as Subtask<unknown[], unknown>)(...args, this.work);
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
    return SUBTASK_COST * this.work.done - this.charged;
  }
}

export function mostUrgent(duties: Iterable<RunningSubtask>): RunningSubtask | undefined {
  let best: RunningSubtask | undefined;
  for (const duty of duties)
    if (!duty.isDone && !duty.isReleased && duty.subtask < (best?.subtask ?? Infinity)) best = duty;
  return best;
}
