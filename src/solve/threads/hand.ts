import type { Task } from "../../graph/work.js";
import type { Channel, Order, Report, Spawn } from "./messages.js";

/** The longest that a wait for a report may keep the run from seeing its limits. */
const POLL_MS = 25;

/** A report that may be yet to come. */
export interface Receipt {
  report?: Report;
}

/** One helper thread, as the main thread sees it. It starts when it is first needed. */
export class Hand {
  private isDead = false;
  private channel: Channel | undefined;
  private readonly expected: Receipt[] = [];
  private wake: (() => void) | undefined;

  constructor(private readonly spawn: Spawn) {}

  start(): void {
    if (this.channel || this.isDead) return;
    try {
      this.channel = this.spawn((report) => {
        if (report) (this.expected.shift() as Receipt).report = report;
        else this.isDead = true;
        this.wake?.();
      });
    } catch {
      this.isDead = true;
    }
  }

  send(order: Order): Receipt {
    const receipt = {};
    this.start();
    this.expected.push(receipt);
    if (!this.isDead) this.channel?.send(order);
    return receipt;
  }

  /** Undefined if the helper died first. Waiting counts as no work, so it changes no result. */
  *collect(receipt: Receipt): Task<Report | undefined> {
    while (!receipt.report && !this.isDead) {
      yield new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_MS);
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    return receipt.report;
  }

  close(): void {
    this.channel?.close();
  }
}
