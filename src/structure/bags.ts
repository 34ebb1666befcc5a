/** A decomposition in flat arrays, which is how compiled code makes and reads one. */
import type { Lists } from "../graph/lists.js";
import type { int } from "../wasm/intrinsics.js";

/** For each bag, the fields of a `Bag`. */
export interface Bags {
  readonly parent: Int32Array;
  readonly core: Lists;
  readonly free: Lists;
}

export function widthOfBags({ core }: Bags): int {
  let width = 0;
  for (let bag = 0; bag < core.count; bag++) width = Math.max(width, core.sizeOf(bag) - 1);
  return width;
}
