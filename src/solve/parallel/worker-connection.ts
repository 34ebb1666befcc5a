import type { Task } from "../../runtime/work.js";
import { Favours } from "./favours.js";
import type { Channel, Order, Reply, Report, Request, Spawn } from "./messages.js";

/** The longest that a wait for a report may keep the run from seeing its limits. */
const POLL_MS = 25;

/** A report that may be yet to come. */
export interface Receipt {
  readonly number: number;
  report?: Report;
}

/** Another thread, as the one that gives it orders sees it. It starts when it is first needed. */
export class WorkerConnection {
  /** Whether a report has failed to come. Until then, a death must change nothing. */
  isLost = false;
  private isDead = false;
  private channel: Channel | undefined;
  private readonly expected = new Map<number, Receipt>();
  private readonly released: number[] = [];
  private readonly favours = new Favours((answer) => this.channel?.send(answer));
  private sent = 0;
  private wake: (() => void) | undefined;

  constructor(private readonly spawn: Spawn) {}

  start(): void {
    if (this.channel || this.isDead) return;
    try {
      this.channel = this.spawn((message) => this.receive(message));
    } catch {
      this.isDead = true;
    }
  }

  send(order: Order): Receipt {
    const receipt = { number: this.sent++ };
    const released = this.released.splice(0);
    this.start();
    this.expected.set(receipt.number, receipt);
    if (!this.isDead) this.channel?.send({ number: receipt.number, order, released });
    return receipt;
  }

  /** The helper hears with the next order that it can forget this subtask. */
  release({ number }: Receipt): void {
    this.expected.delete(number);
    this.released.push(number);
  }

  /** Undefined if the helper died first. Waiting and favours count as no work, so they change no result. */
  *collect(receipt: Receipt): Task<Report | undefined> {
    // A run may reach its gap at any pause, so there is one here even if the report has come.
    yield;
    while (!receipt.report && !this.isDead) {
      yield this.favours.step() ? undefined : this.news();
    }
    this.isLost ||= !receipt.report;
    return receipt.report;
  }

  close(): void {
    this.favours.end();
    this.channel?.close();
  }

  private news(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, POLL_MS);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private receive(message: Reply | Request | undefined): void {
    if (message && "request" in message) this.favours.read(message.request);
    else this.file(message);
    this.wake?.();
  }

  private file(reply: Reply | undefined): void {
    const receipt = reply && this.expected.get(reply.number);
    if (receipt) {
      receipt.report = reply.report;
      this.expected.delete(reply.number);
    }
    this.isDead ||= !reply;
  }
}
