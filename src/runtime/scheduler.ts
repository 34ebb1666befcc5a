/** Runs tasks side by side on one thread. Each gets its share of the counted work. */
import type { ExecutorPool } from "./executor.js";
import type { Task, Work } from "./work.js";

/** A task under way, on this thread or another. */
export interface Runner {
  /** Relative to the others on its thread. It may change while the task runs. */
  share(): number;
  readonly spent: number;
  readonly isDone: boolean;
  /** Whether its thread has died. */
  readonly isLost?: boolean;
  /** Of a lane on this thread. */
  readonly clock?: number;
  stop(): void;
}

export interface ScheduledTask extends Runner {
  readonly task: Task;
  /** The work done so far, each tick divided by the share at its time. The lane with the least is next. */
  clock: number;
  /** Ticks that are already on the clock: the lane waits until the others have had as much, then takes them at once. */
  credit: number;
  spent: number;
  isDone: boolean;
}

/** The ticks that pass in a step without any lane, while other threads work. */
export const IDLE = 1e6;

export class Scheduler {
  private lanes: ScheduledTask[] = [];
  /** The clock of the lane that ran last. */
  now = 0;
  /** By all lanes, past and present. */
  spent = 0;

  /** What a lane hands to the `executors` counts against its share. */
  constructor(
    private readonly work: Work,
    private readonly executors?: ExecutorPool,
  ) {}

  add(task: Task, share: () => number, clock = this.now, credit = 0): ScheduledTask {
    const lane: ScheduledTask = {
      task,
      share,
      clock,
      credit,
      spent: 0,
      isDone: false,
      stop: () => this.remove(lane),
    };
    this.lanes.push(lane);
    return lane;
  }

  private remove(lane: ScheduledTask): void {
    lane.isDone = true;
    lane.task.return();
    this.lanes = this.lanes.filter((other) => other !== lane);
  }

  clear(): void {
    for (const lane of this.lanes) this.remove(lane);
  }

  /** Runs the next lane up to its next pause. Returns what it must wait for, if anything. */
  step(): Promise<unknown> | undefined {
    if (this.lanes.length === 0) {
      this.spent += IDLE;
      return void this.work.spend(IDLE);
    }
    const lane = this.lanes.reduce((best, other) => (other.clock < best.clock ? other : best));
    const start = this.work.done;
    const farmed = this.executors?.spent ?? 0;
    this.now = lane.clock;
    const step = lane.task.next();
    const ticks = this.work.done - start;
    lane.spent += ticks;
    this.spent += ticks;
    const cost = ticks + ((this.executors?.spent ?? 0) - farmed);
    lane.clock += Math.max(0, cost - lane.credit) / lane.share();
    lane.credit = Math.max(0, lane.credit - cost);
    if (!step.done) return step.value;
    this.remove(lane);
    return undefined;
  }
}
