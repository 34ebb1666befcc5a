/** The worker threads of a run. They start one after the other, once the run has proved long enough to need them. */
import type { Executor, ExecutorPool } from "../../runtime/executor.js";
import { WORKERS } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import type { Spawn } from "./host.js";
import { RoundSync } from "./round-sync.js";
import { WorkerConnection } from "./worker-connection.js";

export class WorkerPool implements ExecutorPool {
  readonly all: readonly Executor[];
  private readonly workers: RoundSync[];
  /** A worker counts as ready a fixed number of ticks after its start, whenever it really is. */
  private readyCount = 0;
  private nextReadyAt = Infinity;

  constructor(
    size: number,
    spawn: Spawn,
    private readonly work: Work,
  ) {
    this.workers = Array.from({ length: size }, () => new RoundSync(new WorkerConnection(spawn), work));
    this.all = this.workers.map(({ executor }) => executor);
  }

  /** Returns the workers that are ready now, or will be within `soon` ticks. It starts the next one if that is due. */
  ready(soon = 0): RoundSync[] {
    const { workers, work } = this;
    if (work.done + soon >= this.nextReadyAt)
      [this.readyCount, this.nextReadyAt] = [this.readyCount + 1, Infinity];
    if (
      this.nextReadyAt === Infinity &&
      this.readyCount < workers.length &&
      work.done >= WORKERS.startTicks
    ) {
      workers[this.readyCount].connection.start();
      this.nextReadyAt = work.done + WORKERS.bootTicks;
    }
    return workers.slice(0, this.readyCount).filter(({ connection }) => !connection.isLost);
  }

  get lostCount(): number {
    return this.workers.filter(({ connection }) => connection.isLost).length;
  }

  get spent(): number {
    return this.workers.reduce((sum, { executor }) => sum + executor.spent, 0);
  }

  available(ticks: number): Executor[] {
    const most = Math.floor(ticks / WORKERS.leastSubtask) - 1;
    if (most < 1) return [];
    const idle = this.ready(WORKERS.soon * ticks).filter((worker) => worker.hasIdleTime());
    return idle.slice(0, most).map(({ executor }) => executor);
  }

  /** Runs the main thread's task. After each of its steps, this receives subtasks' results and exchanges rounds. */
  *run(task: Task): Task {
    try {
      for (let step = task.next(); !step.done; step = task.next()) {
        yield step.value;
        for (const { executor } of this.workers) yield* executor.receiveAwaited();
        for (let index = 0; index < this.readyCount; index++) yield* this.workers[index].exchange();
      }
    } finally {
      task.return();
      for (const { connection } of this.workers) connection.close();
    }
  }
}
