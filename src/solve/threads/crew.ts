/** The helper threads of a run. They start only once the run has proved long enough to pay for them. */
import type { Farm } from "../../engines/engine.js";
import type { Task, Work } from "../../graph/work.js";
import { Hand, type Receipt } from "./hand.js";
import type { Spawn } from "./messages.js";
import { Shift } from "./shift.js";

/** The work after which the first helper may start, and the work that passes until one is taken to be up. */
const PATIENCE = { start: 1.5e7, boot: 1e7 };

export class Crew implements Farm {
  private readonly shifts: Shift[];
  /** How many of them are up, and the work at which the next will be. */
  private upCount = 0;
  private upAt = Infinity;
  private nextFarmer = 0;
  /** The reports that the task needs before it goes on. */
  private readonly waits: Task<unknown>[] = [];

  constructor(
    readonly size: number,
    spawn: Spawn,
    private readonly work: Work,
    private readonly patience = PATIENCE,
  ) {
    this.shifts = Array.from({ length: size }, () => new Shift(new Hand(spawn), work));
  }

  /** The helpers that can take a job now. To ask for them starts them, one after the other. */
  muster(): Shift[] {
    const { shifts, work, patience } = this;
    if (work.done >= this.upAt) [this.upCount, this.upAt] = [this.upCount + 1, Infinity];
    if (this.upAt === Infinity && this.upCount < this.size && work.done >= patience.start) {
      shifts[this.upCount].hand.start();
      this.upAt = work.done + patience.boot;
    }
    return shifts.slice(0, this.upCount).filter(({ isLost }) => !isLost);
  }

  submit: Farm["submit"] = (job) => {
    const { hand } = this.shifts[this.nextFarmer++ % this.size];
    const receipt = hand.send({ kind: "pockets", job });
    return () => this.waitFor(hand, receipt) as Task<Float64Array | undefined>;
  };

  /** Runs the main thread's task, and keeps the helpers in step with it. */
  *accompany(task: Task): Task {
    try {
      for (let step = task.next(); !step.done; step = task.next()) {
        yield step.value;
        for (const wait of this.waits.splice(0)) yield* wait;
        for (let index = 0; index < this.upCount; index++) yield* this.shifts[index].exchange();
      }
    } finally {
      task.return();
      for (const { hand } of this.shifts) hand.close();
    }
  }

  /** Lanes take turns at pauses. So the task pauses just once, however early or late the report is. */
  private *waitFor(hand: Hand, receipt: Receipt): Task<unknown> {
    this.waits.push(hand.collect(receipt));
    yield;
    return receipt.report;
  }
}
