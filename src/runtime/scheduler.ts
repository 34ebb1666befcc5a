/**
 * The one scheduler: it runs tasks side by side on one thread, and gives each its share of the counted work.
 *
 * This is stride scheduling (Waldspurger and Weihl, 1995). Each task has a virtual clock, which advances by the
 * task's ticks divided by its share, and the task with the earliest clock runs next. The portfolio, the
 * heuristics, the blocks of a graph and the jobs of a worker all use it.
 */
import type { ExecutorPool } from "./executor.js";
import { WORKERS } from "./tuning.js";
import type { Task, Work } from "./work.js";

/** A task that is under way, on this thread or on another. */
export interface RunningTask {
  /** Its weight against the other tasks of its thread. It may change while the task runs. */
  share(): number;
  /** The ticks that it has taken so far. */
  readonly spent: number;
  readonly isDone: boolean;
  /** Whether its thread has died. */
  readonly isLost?: boolean;
  /** The virtual clock of a task on this thread. */
  readonly clock?: number;
  stop(): void;
}

export interface ScheduledTask extends RunningTask {
  readonly task: Task;
  /** Of two tasks with the same clock, the one that was added first runs. */
  readonly rank: number;
  clock: number;
  credit: number;
  spent: number;
  isDone: boolean;
}

interface Schedule {
  /** By default 1. */
  readonly share?: () => number;
  /** The virtual time at which the task first runs; by default now. */
  readonly startAt?: number;
  /** The ticks that it may take before its clock advances. No other task runs during these. */
  readonly credit?: number;
}

export class Scheduler {
  /** The clock of the task that ran last. */
  now = 0;
  /** The ticks of all tasks, past and present. */
  spent = 0;
  /** Sorted by clock and rank. */
  private readonly queue: ScheduledTask[] = [];
  private added = 0;

  /** The subtasks that a task sends to `executors` count against its share. */
  constructor(
    private readonly work: Work,
    private readonly executors?: ExecutorPool,
  ) {}

  get isEmpty(): boolean {
    return this.queue.length === 0;
  }

  add(task: Task, { share = () => 1, startAt = this.now, credit = 0 }: Schedule = {}): ScheduledTask {
    const stop = (): void => this.remove(entry);
    const rank = this.added++;
    const entry: ScheduledTask = { task, share, rank, clock: startAt, credit, spent: 0, isDone: false, stop };
    this.enqueue(entry);
    return entry;
  }

  /** Stops all tasks. */
  clear(): void {
    while (this.queue.length > 0) this.remove(this.queue[0]);
  }

  /**
   * Runs the next task up to its next pause, and returns the promise that it waits for, if any.
   * Without a task it lets some ticks pass, as the rounds of other threads follow this thread's count.
   */
  step(): Promise<unknown> | undefined {
    const [entry] = this.queue;
    if (!entry) {
      this.spent += WORKERS.idleTicks;
      return void this.work.spend(WORKERS.idleTicks);
    }
    const [ownBefore, sentBefore] = [this.work.done, this.executors?.spent ?? 0];
    this.now = entry.clock;
    const step = entry.task.next();
    const ticks = this.work.done - ownBefore;
    entry.spent += ticks;
    this.spent += ticks;
    this.charge(entry, ticks + ((this.executors?.spent ?? 0) - sentBefore));
    if (!step.done) return step.value;
    this.remove(entry);
    return undefined;
  }

  private charge(entry: ScheduledTask, ticks: number): void {
    const uncovered = ticks - entry.credit;
    entry.credit = Math.max(0, -uncovered);
    if (uncovered <= 0) return;
    entry.clock += uncovered / entry.share();
    if (this.dequeue(entry)) this.enqueue(entry);
  }

  private remove(entry: ScheduledTask): void {
    entry.isDone = true;
    this.dequeue(entry);
    entry.task.return();
  }

  private enqueue(entry: ScheduledTask): void {
    const before = this.queue.findLastIndex(
      ({ clock, rank }) => clock < entry.clock || (clock === entry.clock && rank < entry.rank),
    );
    this.queue.splice(before + 1, 0, entry);
  }

  /** Tells whether the task was in the queue. */
  private dequeue(entry: ScheduledTask): boolean {
    const at = this.queue.indexOf(entry);
    if (at >= 0) this.queue.splice(at, 1);
    return at >= 0;
  }
}
