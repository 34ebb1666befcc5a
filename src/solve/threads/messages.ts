/** What threads say to each other: plain data. A helper answers each order with one report, in turn. */
import type { PocketJob } from "../../engines/engine.js";
import type { EdgeList } from "../../graph/graph.js";

/** What one side knows of a problem that both work on. */
export interface Bounds {
  /** Present if the other side has not seen it. */
  readonly tree: Int32Array | undefined;
  readonly upper: number;
  readonly lower: number;
}

export interface Brief {
  readonly seed: number;
  readonly memory: number;
  readonly algorithm: string | undefined;
  readonly reduce: boolean;
  readonly isLimited: boolean;
  readonly elsewhere: readonly string[];
}

export interface Search extends Brief, EdgeList {
  readonly vertexCount: number;
  readonly terminals: Int32Array;
}

export type Order =
  /** Do a round of work; with `search`, on that problem from now on. */
  | { readonly kind: "round"; readonly bounds: Bounds; readonly search?: Search }
  | { readonly kind: "pockets"; readonly job: PocketJob };

export type RoundReport = Bounds & { readonly isDone: boolean };
export type Report = RoundReport | Float64Array;

/** The ticks of a round. Longer rounds stall less and share bounds later. */
export const ROUND = 4e6;

/** The way to a helper thread. */
export interface Channel {
  send(order: Order): void;
  close(): void;
}

/** Starts a helper. `receive` gets each report, and undefined if the helper has died. */
export type Spawn = (receive: (report: Report | undefined) => void) => Channel;
