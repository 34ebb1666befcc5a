/** The helper threads of a run. They start only once the run has proved long enough to pay for them. */
import type { Executor, ExecutorPool } from "../../runtime/executor.js";
import type { Task, Work } from "../../runtime/work.js";
import { hasMachine } from "../../wasm/machine.js";
import type { Spawn } from "./messages.js";
import { RoundSync } from "./round-sync.js";
import { WorkerConnection } from "./worker-connection.js";

/**
 * The work after which the first helper may start, the work that passes until one is taken to be up, and the
 * least subtask that is worth its messages.
 */
const PATIENCE = { start: 8e6, boot: 6e6, grain: 1e5 };
/** A helper takes part in some work if it will be up within this share of it. */
const SOON = 0.4;

export class WorkerPool implements ExecutorPool {
  readonly all: readonly Executor[];
  private readonly shifts: RoundSync[];
  /** How many of them are up, and the work at which the next will be. */
  private upCount = 0;
  private upAt = Infinity;

  constructor(
    size: number,
    spawn: Spawn,
    private readonly work: Work,
    private readonly patience = PATIENCE,
  ) {
    const grain = hasMachine() ? patience.grain : Infinity;
    this.shifts = Array.from({ length: size }, () => new RoundSync(new WorkerConnection(spawn), work, grain));
    this.all = this.shifts.map(({ subtasks }) => subtasks);
  }

  /** The helpers that can take a job now, or within `soon` ticks. To ask for them starts them, one after the other. */
  muster(soon = 0): RoundSync[] {
    const { shifts, work, patience } = this;
    if (work.done + soon >= this.upAt) [this.upCount, this.upAt] = [this.upCount + 1, Infinity];
    if (this.upAt === Infinity && this.upCount < shifts.length && work.done >= patience.start) {
      shifts[this.upCount].hand.start();
      this.upAt = work.done + patience.boot;
    }
    return shifts.slice(0, this.upCount).filter(({ hand }) => !hand.isLost);
  }

  /** Lets the busiest helper give subtasks to the main thread, if its load is above `least`. */
  lend(least: number): void {
    const busiest = this.shifts.reduce((most, shift) => (shift.load() > most.load() ? shift : most));
    for (const shift of this.shifts) shift.mayBorrow = shift === busiest && shift.load() > least;
  }

  get lostCount(): number {
    return this.shifts.filter(({ hand }) => hand.isLost).length;
  }

  get spent(): number {
    return this.shifts.reduce((sum, { subtasks }) => sum + subtasks.spent, 0);
  }

  available(ticks: number): Executor[] {
    const most = Math.floor(ticks / this.patience.grain) - 1;
    if (most < 1) return [];
    const shifts = this.muster(SOON * ticks).filter((shift) => shift.hasLeisure());
    return shifts.slice(0, most).map(({ subtasks }) => subtasks);
  }

  /** Runs the main thread's task, and keeps the helpers in step with it. */
  *accompany(task: Task): Task {
    try {
      for (let step = task.next(); !step.done; step = task.next()) {
        yield step.value;
        for (const { subtasks } of this.shifts) yield* subtasks.settle();
        for (let index = 0; index < this.upCount; index++) yield* this.shifts[index].exchange();
      }
    } finally {
      task.return();
      for (const { hand } of this.shifts) hand.close();
    }
  }
}
