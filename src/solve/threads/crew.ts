/** The helper threads of a run. They start only once the run has proved long enough to pay for them. */
import type { Incumbent } from "../../bounds/incumbent.js";
import type { Farm } from "../../engines/engine.js";
import type { Task, Work } from "../../graph/work.js";
import type { Setting } from "../setting.js";
import { Assignment } from "./assignment.js";
import { Hand, type Receipt } from "./hand.js";
import type { Spawn } from "./messages.js";

/** The work after which helpers are started, and the work after which they are taken to be up. */
const START_WORK = 2.5e7;
const READY_WORK = 4e7;

export class Crew implements Farm {
  private readonly hands: Hand[];
  private assignments: Assignment[] = [];
  private nextHand = 0;
  /** The reports that the task needs before it goes on. */
  private readonly waits: Task<unknown>[] = [];

  constructor(
    readonly size: number,
    spawn: Spawn,
    private readonly work: Work,
  ) {
    this.hands = Array.from({ length: size }, () => new Hand(spawn));
  }

  /** How many helpers could take a search now. */
  get idleCount(): number {
    return this.work.done < READY_WORK ? 0 : this.idleHands.length;
  }

  /** There must be an idle helper. The incumbent must have a tree. */
  assign(incumbent: Incumbent, setting: Setting, elsewhere: readonly string[] = []): Assignment {
    const { random, memory, engine, reduce, isLimited } = setting;
    const brief = {
      seed: random.below(2 ** 30),
      memory,
      algorithm: engine?.name,
      reduce,
      isLimited,
      elsewhere,
    };
    const assignment = new Assignment(this.idleHands[0], incumbent, brief, this.work);
    this.assignments.push(assignment);
    return assignment;
  }

  submit: Farm["submit"] = (job) => {
    const hand = this.hands[this.nextHand++ % this.size];
    const receipt = hand.send({ kind: "pockets", job });
    return () => this.waitFor(hand, receipt) as Task<Float64Array | undefined>;
  };

  /** Runs the main thread's task, and keeps the helpers in step with it. */
  *accompany(task: Task): Task {
    try {
      for (let step = task.next(); !step.done; step = task.next()) {
        yield step.value;
        for (const wait of this.waits.splice(0)) yield* wait;
        if (this.work.done >= START_WORK) for (const hand of this.hands) hand.start();
        for (const assignment of this.assignments) yield* assignment.exchange();
      }
    } finally {
      task.return();
      for (const hand of this.hands) hand.close();
    }
  }

  /** Lanes take turns at pauses. So the task pauses just once, however early or late the report is. */
  private *waitFor(hand: Hand, receipt: Receipt): Task<unknown> {
    this.waits.push(hand.collect(receipt));
    yield;
    return receipt.report;
  }

  private get idleHands(): Hand[] {
    this.assignments = this.assignments.filter(({ isDone }) => !isDone);
    return this.hands.filter((hand) => !hand.isDead && !this.assignments.some((each) => each.hand === hand));
  }
}
