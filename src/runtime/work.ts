/**
 * Counted work. Everything slow is a generator that yields after a slice of it, which gives time
 * limits, abort, progress and the portfolio. Because scheduling counts work and not time, a run repeats.
 */
import { Shared } from "../wasm/intrinsics.js";

/** A computation that can be paused. It yields a promise when it must wait for one. */
export type Task<Result = void> = Generator<Promise<unknown> | undefined, Result, void>;

/** Ticks between pauses, about a millisecond: a shorter slice reacts sooner, and a longer one has less overhead. */
export const SLICE = 200_000;

/** Ticks that a hot loop runs before it returns to the generator that can pause it. */
export const STRIDE = 50_000;

/** One tick is about one arc scanned, some 5 ns. Use as `if (work.spend(ticks)) yield;`. */
export class Work extends Shared {
  done: number = 0;
  slice: number = SLICE;
  private sliceEnd: number = SLICE;

  /** Counts `ticks`, and returns whether it is time to pause. */
  spend(ticks: number): boolean {
    this.done += ticks;
    if (this.done < this.sliceEnd) return false;
    this.sliceEnd = this.done + this.slice;
    return true;
  }
}
