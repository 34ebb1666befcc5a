/**
 * What threads say to each other: plain data. A helper answers each order with one report, unless it is a subtask that
 * was dropped. The main thread answers the subtasks that a helper asks of it in the same way.
 */
import type { Detours } from "../../bounds/dual.js";
import type { EdgeList } from "../../graph/graph.js";

/** Rounds that the helper may be behind before the main thread waits. More even out their speeds, and delay news. */
export const LAG = 6;
/** What a tick of a subtask takes from a round, with the cost of sending it. */
export const SUBTASK_COST = 1.2;

/** What to do with a problem: a whole search, the heuristics alone, or one engine alone. */
export interface JobSpec {
  readonly kind: "search" | "heuristics" | "engine";
  /** The engine; for a search, the one that the user asked for. */
  readonly algorithm: string | undefined;
  readonly seed: number;
  readonly memory: number;
  readonly reduce: boolean;
  readonly isLimited: boolean;
}

export interface Job extends JobSpec, EdgeList {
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

/** Spend so many ticks on these jobs, and drop all others. Rounds are done in turn. */
export interface RoundOrder {
  readonly kind: "round";
  readonly ticks: number;
  /** The numbers of the subtasks that are under way. They come out of its ticks, but no more than `maxCharge`. */
  readonly subtasks: readonly number[];
  readonly maxCharge: number;
  /** The ticks between pauses, for which a new subtask may have to wait. */
  readonly slice: number;
  /** The ticks of the least subtask that these jobs may ask of the main thread; infinite if it has no time. */
  readonly grain: number;
  readonly jobs: readonly JobOrder[];
}

export interface RoundReport {
  readonly jobs: readonly JobReport[];
  /** The ticks of the subtasks that the main thread has done for them. */
  readonly borrowed: number;
}

export interface SubtaskOrder {
  readonly kind: "subtask";
  /** Its place in `SUBTASKS`. */
  readonly subtask: number;
  /** The first argument, unless it is that of the subtask before; and the others. */
  readonly subject: unknown;
  readonly rest: readonly unknown[];
}

export interface SubtaskReport {
  readonly result: unknown;
  readonly ticks: number;
}

export type Order = RoundOrder | SubtaskOrder;
export type Report = RoundReport | SubtaskReport;

export interface Message {
  readonly number: number;
  readonly order: Order;
  /** The subtasks that were awaited or dropped since the last letter. */
  readonly released: readonly number[];
}

export interface Reply {
  readonly number: number;
  readonly report: Report;
}

/** A helper's letter to the main thread, with a subtask. */
export interface Request {
  readonly request: Message;
}

/** The main thread's reply; undefined if it can do no more subtasks. */
export interface Answer {
  readonly answer: Reply | undefined;
}

/** The way to a helper thread. */
export interface Channel {
  send(message: Message | Answer): void;
  close(): void;
}

/** Starts a helper. `receive` gets each message, and undefined if the helper has died. */
export type Spawn = (receive: (message: Reply | Request | undefined) => void) => Channel;
