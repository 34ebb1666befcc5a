/**
 * Spreads the nodes of a search tree over the threads. Each other thread takes as many as it can keep up with.
 * When it is done with one is guessed from counted work, so that a run repeats.
 */

import type { Executor, Future } from "../../runtime/executor.js";
import { metered } from "../../runtime/tasks.js";
import type { Task } from "../../runtime/work.js";
import type { Context } from "../engine.js";

/** The nodes that may wait at another thread. More keep it busy, fewer keep the search close to depth first. */
const QUEUE = 2;
/** A result is fetched after this many times the guess. */
const SLACK = 2;
/** The weight of the latest node in the guess. */
const LEARNING = 0.2;

interface Away<Node, Result> {
  readonly node: Node;
  readonly size: number;
  readonly pending: Future<Result>;
  readonly dueAt: number;
}

export class Relay<Node, Result> {
  private readonly away: Away<Node, Result>[] = [];
  /** The work at which each thread should be through with what it has. */
  private readonly freeAt = new Map<Executor, number>();
  /** What a node takes, in scans of its graph. */
  private scans = 0;

  constructor(private readonly context: Context) {}

  get isWaiting(): boolean {
    return this.away.length > 0;
  }

  get isDue(): boolean {
    return this.isWaiting && this.away[0].dueAt <= this.context.work.done;
  }

  /** Gives a node to a thread that can start on it before this one runs out of the `left` others. Tells whether one could. */
  send(node: Node, size: number, left: number, submit: (other: Executor) => Future<Result>): boolean {
    const { executors, work } = this.context;
    const guess = this.scans * size;
    for (const other of (left > 0 && executors?.available(2 * guess)) || []) {
      const startAt = Math.max(work.done, this.freeAt.get(other) ?? 0);
      if (startAt >= work.done + Math.min(QUEUE, left - 0.5) * guess) continue;
      this.freeAt.set(other, startAt + guess);
      this.away.push({ node, size, pending: submit(other), dueAt: startAt + SLACK * guess });
      return true;
    }
    return false;
  }

  /** Does a node's task on this thread. */
  *keep(size: number, task: Task<Result>): Task<Result> {
    let spent = 0;
    const result = yield* metered(task, this.context.work, (ticks) => {
      spent += ticks;
    });
    this.learn(spent / size);
    return result;
  }

  /** The oldest node that is away. */
  *fetch(): Task<[Node, Result]> {
    const { node, size, pending } = this.away[0];
    const result = yield* pending.wait();
    this.away.shift();
    if (!this.isWaiting) this.freeAt.clear();
    this.learn(pending.ticks / size);
    return [node, result];
  }

  end(): void {
    for (const { pending } of this.away) pending.drop();
  }

  private learn(scans: number): void {
    this.scans += LEARNING * (scans - this.scans);
  }
}
