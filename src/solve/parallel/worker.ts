/**
 * What a helper thread does with its letters. It looks for new ones at each pause, as a subtask goes before a round.
 * That order changes no result: a subtask depends on its arguments alone, and a round on the ticks of the subtasks.
 */

import { Scheduler } from "../../runtime/scheduler.js";
import { type Task, Work } from "../../runtime/work.js";
import { Loan } from "./loan.js";
import {
  type Answer,
  LAG,
  type Message,
  type Reply,
  type Request,
  type RoundOrder,
  type RoundReport,
} from "./messages.js";
import { RunningJob } from "./running-job.js";
import { mostUrgent, RunningSubtask } from "./running-subtask.js";

/** A helper's end of the channel. */
interface Post {
  /** A letter that has come and was not yet given to `take`. */
  poll(): Message | Answer | undefined;
  send(message: Reply | Request): void;
}

interface Round {
  readonly number: number;
  readonly order: RoundOrder;
  readonly task: Task<RoundReport>;
}

export class Worker {
  private readonly work = new Work();
  private readonly loan = new Loan((request) => this.post.send(request), this.work);
  private readonly lanes = new Scheduler(this.work, this.loan);
  private readonly errands = new Map<number, RunningJob>();
  private readonly rounds: Round[] = [];
  private roundEnd = 0;
  /** The subtasks that the main thread or a round may still ask for, by their numbers. */
  private readonly duties = new Map<number, RunningSubtask>();
  private subject: unknown;
  private isBusy = false;

  constructor(private readonly post: Post) {}

  /** Works until nothing is left to do, unless an earlier call is at that already. */
  async take(first: Message | Answer): Promise<void> {
    this.read(first);
    if (this.isBusy) return;
    this.isBusy = true;
    for (let duty = this.mostUrgent(); duty || this.rounds.length > 0; duty = this.mostUrgent()) {
      // The main thread would soon have to wait for the oldest of so many rounds.
      if (duty && this.rounds.length < LAG - 1) duty.step();
      else {
        const waitingFor = this.stepRound();
        if (waitingFor) await waitingFor;
      }
      for (let letter = this.post.poll(); letter; letter = this.post.poll()) this.read(letter);
    }
    this.isBusy = false;
  }

  private read(message: Message | Answer): void {
    if ("answer" in message) this.loan.hear(message);
    else this.obey(message);
  }

  private obey({ number, order, released }: Message): void {
    for (const old of released) (this.duties.get(old) as RunningSubtask).isReleased = true;
    if (order.kind === "round") this.rounds.push({ number, order, task: this.play(order) });
    else {
      this.subject = order.subject ?? this.subject;
      const args = [this.subject, ...order.rest];
      this.duties.set(
        number,
        new RunningSubtask(order.subtask, args, (report) => this.post.send({ number, report })),
      );
    }
    this.tidy();
  }

  private mostUrgent(): RunningSubtask | undefined {
    return mostUrgent(this.duties.values());
  }

  private stepRound(): Promise<unknown> | undefined {
    const { number, task } = this.rounds[0];
    const step = task.next();
    if (!step.done) return step.value;
    this.rounds.shift();
    this.post.send({ number, report: step.value });
    this.tidy();
    return undefined;
  }

  private tidy(): void {
    for (const [number, duty] of this.duties) {
      if (!duty.isReleased || this.rounds.some(({ order }) => order.subtasks.includes(number))) continue;
      duty.stop();
      this.duties.delete(number);
    }
  }

  private *play({ jobs, ticks, subtasks, maxCharge, slice, grain }: RoundOrder): Task<RoundReport> {
    const { work, lanes, errands, loan } = this;
    const { spent } = loan;
    let charge = 0;
    for (const number of subtasks)
      charge += yield* (this.duties.get(number) as RunningSubtask).charge(maxCharge - charge);
    for (const [id, { lane }] of errands) {
      if (jobs.some((job) => job.id === id)) continue;
      lane.stop();
      errands.delete(id);
    }
    for (const news of jobs) {
      if (news.job) errands.set(news.id, new RunningJob(news.job, lanes, work, loan));
      errands.get(news.id)?.hear(news);
    }
    work.slice = slice;
    loan.grain = grain;
    for (this.roundEnd += ticks - charge; work.done < this.roundEnd; ) {
      yield lanes.step();
      yield* loan.settle();
    }
    return { jobs: [...errands].map(([id, errand]) => errand.report(id)), borrowed: loan.spent - spent };
  }
}
