/** What a helper thread does with its letters. It looks for new ones at each pause, as a chore goes before a round. */
import type { Chore } from "../../graph/farm.js";
import { type Task, Work } from "../../graph/work.js";
import { Lanes } from "../lanes.js";
import { CHORES } from "./chores.js";
import { Errand } from "./errand.js";
import type { ChoreReport, JobReport, Letter, Reply, Report, RoundOrder } from "./messages.js";

/** A helper's end of the channel. */
interface Post {
  /** A letter that has come and was not yet given to `take`. */
  poll(): Letter | undefined;
  send(reply: Reply): void;
}

interface Duty {
  readonly number: number;
  /** The lowest goes first, and of equals the oldest. */
  readonly rank: number;
  readonly task: Task<Report>;
}

export class Helper {
  private readonly work = new Work();
  private readonly lanes = new Lanes(this.work);
  private readonly errands = new Map<number, Errand>();
  private roundEnd = 0;
  private duties: Duty[] = [];
  private subject: unknown;
  private isBusy = false;

  constructor(private readonly post: Post) {}

  /** Works until nothing is left to do, unless an earlier call is at that already. */
  async take(first: Letter): Promise<void> {
    this.read(first);
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.duties.length > 0) {
      const { number, task } = this.duties[0];
      const step = task.next();
      if (step.done) {
        this.duties.shift();
        this.post.send({ number, report: step.value });
      } else if (step.value) await step.value;
      for (let letter = this.post.poll(); letter; letter = this.post.poll()) this.read(letter);
    }
    this.isBusy = false;
  }

  private read({ number, order }: Letter): void {
    if (!order) {
      this.duties.find((duty) => duty.number === number)?.task.return([]);
      this.duties = this.duties.filter((duty) => duty.number !== number);
    } else if (order.kind === "round") {
      this.duties.push({ number, rank: CHORES.length, task: this.play(order) });
    } else {
      this.subject = order.subject ?? this.subject;
      this.duties.push({
        number,
        rank: order.chore,
        task: doChore(order.chore, [this.subject, ...order.rest]),
      });
      this.duties.sort((a, b) => a.rank - b.rank);
    }
  }

  private *play({ jobs, ticks }: RoundOrder): Task<JobReport[]> {
    const { work, lanes, errands } = this;
    for (const [id, { lane }] of errands) {
      if (jobs.some((job) => job.id === id)) continue;
      lane.stop();
      errands.delete(id);
    }
    for (const news of jobs) {
      if (news.job) errands.set(news.id, new Errand(news.job, lanes, work));
      errands.get(news.id)?.hear(news);
    }
    for (this.roundEnd += ticks; work.done < this.roundEnd; ) yield lanes.step();
    return [...errands].map(([id, errand]) => errand.report(id));
  }
}

function* doChore(index: number, args: unknown[]): Task<ChoreReport> {
  const work = new Work();
  const result = yield* (CHORES[index] as Chore<unknown[], unknown>)(...args, work);
  return { result, ticks: work.done };
}
