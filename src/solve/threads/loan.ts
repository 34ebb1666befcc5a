/** The main thread as a farm for a helper's jobs, while it has little to do itself. */
import type { Farm, Labourer } from "../../graph/farm.js";
import type { Task, Work } from "../../graph/work.js";
import { Chores } from "./chores.js";
import { Hand } from "./hand.js";
import type { Answer, Letter, Request } from "./messages.js";

export class Loan implements Farm {
  readonly all: readonly Labourer[] = [];
  /** The least chore that is worth its messages; infinite while the main thread has no time. */
  grain = Infinity;
  private readonly chores: Chores;
  private receive: ((reply: Answer["answer"]) => void) | undefined;

  constructor(send: (request: Request) => void, work: Work) {
    const hand = new Hand((receive) => {
      this.receive = receive;
      return { send: (letter) => send({ request: letter as Letter }), close: () => {} };
    });
    this.chores = new Chores(hand, work);
  }

  get spent(): number {
    return this.chores.spent;
  }

  spare(ticks: number): Labourer[] {
    return ticks >= 2 * this.grain ? [this.chores] : [];
  }

  hear({ answer }: Answer): void {
    this.receive?.(answer);
  }

  /** To be run after each pause of the jobs. */
  settle(): Task {
    return this.chores.settle();
  }
}
