import { Shared } from "../wasm/intrinsics.js";

/** The bounds and the tree that compiled code exchanges with an `Incumbent`; see `Incumbent.follow`. */
export class SharedBounds extends Shared {
  upper: number = Infinity;
  lower: number = 0;
  /** Edges that join the terminals, if a better tree has turned up. */
  tree: Int32Array | null = null;
  /** A guess at the ticks still to come. */
  outlook: number = 0;
}
