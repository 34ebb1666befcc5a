/** The connection to the queue. The first attempt fails quickly; once connected, it reconnects without limit. */
import type { EventEmitter } from "node:events";
import type { ConnectionOptions, Queue } from "bullmq";
import type { Redis } from "ioredis";
import { InputError } from "../../model/errors.js";
import { type Address, withoutPassword } from "./address.js";
import { type BullMq, loadBullMq } from "./bullmq.js";
import type { Job } from "./job.js";

/** Raise its number when the stored data changes, so that incompatible releases use different queues. */
export const QUEUE_NAME = "steiner-1";

/** How often a job may be started before it counts as failed. */
export const ATTEMPTS = 3;

/** A queued job's data. The graph, the options and the outcome can be large, and are in the `BatchStore`. */
export interface JobData extends Pick<Job, "graph" | "terminalSet" | "variation"> {
  readonly batch: string;
  readonly optionsHash: string;
}

const CONNECT_TIMEOUT_MS = 5000;
const LONGEST_RECONNECT_DELAY_MS = 2000;
/** Finds out about a server that vanished without closing the connection. */
const KEEP_ALIVE_MS = 10_000;
/** Nothing reads BullMQ's stream of events, which would otherwise keep 10,000. */
const EVENTS_KEPT = 100;

export class QueueConnection {
  readonly queue: Queue<JobData>;
  readonly options: ConnectionOptions;
  private established = false;
  private downSince: number | undefined;
  /** Set by `open`. */
  redis!: Redis;

  private constructor(
    readonly bullmq: BullMq,
    readonly address: Address,
  ) {
    this.options = {
      ...address.connection,
      keepAlive: KEEP_ALIVE_MS,
      disconnectTimeout: 0,
      maxRetriesPerRequest: null,
      retryStrategy: (tries) => (this.established ? Math.min(100 * tries, LONGEST_RECONNECT_DELAY_MS) : null),
    };
    const streams = { events: { maxLen: EVENTS_KEPT } };
    this.queue = new bullmq.Queue<JobData>(QUEUE_NAME, { connection: this.options, streams });
  }

  static async open(address: Address, notify: (message: string) => void): Promise<QueueConnection> {
    const connection = new QueueConnection(await loadBullMq(), address);
    let timer: NodeJS.Timeout | undefined;
    const trouble = new Promise<never>((_, reject) => {
      connection.queue.on("error", reject);
      timer = setTimeout(
        reject,
        CONNECT_TIMEOUT_MS,
        new Error(`no answer in ${CONNECT_TIMEOUT_MS / 1000} s`),
      );
    });
    try {
      connection.redis = await Promise.race([trouble, connectionOf(connection.queue).client]);
    } catch (error) {
      await connection.abandon();
      throw new InputError(`cannot use Redis at ${address.label}: ${connection.describe(error)}`);
    } finally {
      clearTimeout(timer);
    }
    connection.watch(notify);
    return connection;
  }

  /** How long the connection has been lost; 0 while it is up. */
  get secondsDown(): number {
    return this.downSince === undefined ? 0 : (performance.now() - this.downSince) / 1000;
  }

  /** Whether a worker serves this database; undefined if the server does not let us list its clients. */
  async hasWorkers(): Promise<boolean | undefined> {
    const workers = await this.queue.getWorkers().catch(() => undefined);
    // Redis lists the clients of all its databases. For a server without the list, BullMQ makes one up without `db`.
    return workers?.some(({ db }) => db === undefined || Number(db) === this.address.connection.db);
  }

  /** An error's text without the password, which a server can quote back. */
  describe(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    return withoutPassword(message || String(code), this.address);
  }

  close(): void {
    this.established = false;
    this.redis.disconnect();
  }

  /** Closing takes the listeners off BullMQ's connection, which may then still report its failed start. */
  private async abandon(): Promise<void> {
    await this.queue.close();
    connectionOf(this.queue).on("error", () => {});
  }

  private watch(notify: (message: string) => void): void {
    this.established = true;
    this.redis.on("close", () => {
      if (!this.established || this.downSince !== undefined) return;
      this.downSince = performance.now();
      notify(`lost Redis at ${this.address.label}; reconnecting`);
    });
    this.redis.on("ready", () => {
      this.downSince = undefined;
      notify(`Redis at ${this.address.label} is back`);
    });
  }
}

type RedisConnection = EventEmitter & { readonly client: Promise<Redis> };

/** BullMQ 5 keeps the connection in the queue, and BullMQ 6 in the queue's backend. */
function connectionOf(queue: object): RedisConnection {
  const owner = "backend" in queue ? queue.backend : queue;
  return (owner as { connection: RedisConnection }).connection;
}
