/** The main thread as a executors for a helper's jobs, while it has little to do itself. */
import type { Executor, ExecutorPool } from "../../runtime/executor.js";
import type { Task, Work } from "../../runtime/work.js";
import type { Answer, Message, Request } from "./messages.js";
import { SubtaskQueue } from "./subtask-queue.js";
import { WorkerConnection } from "./worker-connection.js";

export class Loan implements ExecutorPool {
  readonly all: readonly Executor[] = [];
  /** The least subtask that is worth its messages; infinite while the main thread has no time. */
  grain = Infinity;
  private readonly subtasks: SubtaskQueue;
  private receive: ((reply: Answer["answer"]) => void) | undefined;

  constructor(send: (request: Request) => void, work: Work) {
    const hand = new WorkerConnection((receive) => {
      this.receive = receive;
      return { send: (letter) => send({ request: letter as Message }), close: () => {} };
    });
    this.subtasks = new SubtaskQueue(hand, work);
  }

  get spent(): number {
    return this.subtasks.spent;
  }

  available(ticks: number): Executor[] {
    return ticks >= 2 * this.grain ? [this.subtasks] : [];
  }

  hear({ answer }: Answer): void {
    this.receive?.(answer);
  }

  /** To be run after each pause of the jobs. */
  settle(): Task {
    return this.subtasks.settle();
  }
}
