/** What threads say to each other: plain data. A helper answers each order with one report, unless it is cancelled. */
import type { Detours } from "../../bounds/dual.js";
import type { EdgeList } from "../../graph/graph.js";

/** What to do with a problem: a whole search, the heuristics alone, or one engine alone. */
export interface Brief {
  readonly kind: "search" | "heuristics" | "engine";
  /** The engine; for a search, the one that the user asked for. */
  readonly algorithm: string | undefined;
  readonly seed: number;
  readonly memory: number;
  readonly reduce: boolean;
  readonly isLimited: boolean;
}

export interface Job extends Brief, EdgeList {
  readonly vertexCount: number;
  readonly terminals: Int32Array;
}

/** What one side knows of a problem that both work on. */
interface News {
  readonly id: number;
  /** Present if the other side has not seen it. */
  readonly tree: Int32Array | undefined;
  readonly lower: number;
}

export interface JobOrder extends News {
  /** Present the first time. */
  readonly job: Job | undefined;
  readonly upper: number;
  readonly share: number;
}

export interface JobReport extends News {
  readonly spent: number;
  readonly outlook: number | undefined;
  readonly dual: Detours | undefined;
  readonly summary: string | undefined;
  readonly isDone: boolean;
}

/** Spend so many ticks on these jobs, and drop all others. Rounds are done in turn, while there is no chore. */
export interface RoundOrder {
  readonly kind: "round";
  readonly ticks: number;
  readonly jobs: readonly JobOrder[];
}

export interface ChoreOrder {
  readonly kind: "chore";
  /** Its place in `CHORES`. */
  readonly chore: number;
  /** The first argument, unless it is that of the chore before; and the others. */
  readonly subject: unknown;
  readonly rest: readonly unknown[];
}

export interface ChoreReport {
  readonly result: unknown;
  readonly ticks: number;
}

export type Order = RoundOrder | ChoreOrder;
export type Report = JobReport[] | ChoreReport;

/** Without an order, it cancels the chore of that number. */
export interface Letter {
  readonly number: number;
  readonly order?: Order;
}

export interface Reply {
  readonly number: number;
  readonly report: Report;
}

/** The way to a helper thread. */
export interface Channel {
  send(letter: Letter): void;
  close(): void;
}

/** Starts a helper. `receive` gets each reply, and undefined if the helper has died. */
export type Spawn = (receive: (reply: Reply | undefined) => void) => Channel;
