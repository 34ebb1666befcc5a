import type { int } from "../wasm/intrinsics.js";

export abstract class CutListener {
  /**
   * Reports nested cuts around `terminal`. For each time before `end`, the ascent has raised the dual of the cut into
   * the members that had joined by then. The first `count` members are in the order of joining. Growing the component
   * took `ticks`.
   */
  abstract onCuts(
    terminal: int,
    members: Int32Array,
    count: int,
    joinedAt: Float64Array,
    end: number,
    ticks: number,
  ): void;
}

export interface AscentOptions {
  readonly root: int;
  /** A good tree. Cuts that it crosses more than once are put off, as an optimal dual would not use them. */
  readonly guide: Int32Array | null;
  /** The ascent ends once the bound has reached this. */
  readonly target: number;
  /** It also ends, with a weaker bound, after this many ticks. */
  readonly budget: number;
}
