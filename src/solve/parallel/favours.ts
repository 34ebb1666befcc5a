/** The subtasks that a helper has asked of the main thread, which does them while it would wait for that helper. */
import { OutOfReach } from "../../wasm/limit.js";
import type { Answer, Message, SubtaskOrder } from "./messages.js";
import { mostUrgent, RunningSubtask } from "./running-subtask.js";

export class Favours {
  private readonly duties = new Map<number, RunningSubtask>();
  private subject: unknown;

  constructor(private readonly send: (answer: Answer) => void) {}

  read({ number, order, released }: Message): void {
    for (const old of released) this.forget(old);
    const { subtask, subject, rest } = order as SubtaskOrder;
    this.subject = subject ?? this.subject;
    const duty = new RunningSubtask(subtask, [this.subject, ...rest], (report) => {
      this.duties.delete(number);
      this.send({ answer: { number, report } });
    });
    this.duties.set(number, duty);
  }

  /** Runs the most urgent up to its next pause. Tells whether there was one. */
  step(): boolean {
    const duty = mostUrgent(this.duties.values());
    try {
      duty?.step();
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      this.end();
      this.send({ answer: undefined });
    }
    return duty !== undefined;
  }

  end(): void {
    for (const number of this.duties.keys()) this.forget(number);
  }

  private forget(number: number): void {
    this.duties.get(number)?.stop();
    this.duties.delete(number);
  }
}
