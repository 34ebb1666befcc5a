/** Tree K-free decompositions (Definition 3.1 of the paper). A plain tree decomposition has no free vertex. */
import { Lists } from "../graph/lists.js";
import type { Bags } from "./bags.js";

export interface Bag {
  /** The index of the parent bag; -1 at the root. */
  readonly parent: number;
  /** The bag's vertices outside L: the ones that count towards the width. */
  readonly core: readonly number[];
  /** The bag's part of L. Only a leaf has one, and it holds no terminal. */
  readonly free: ArrayLike<number> & Iterable<number>;
}

/** Bags in any order, with exactly one root. */
export type Decomposition = readonly Bag[];

export function widthOf(decomposition: Decomposition): number {
  let width = 0;
  for (const bag of decomposition) width = Math.max(width, bag.core.length - 1);
  return width;
}

export function toBags(decomposition: Decomposition): Bags {
  const [core, free] = [new Lists(), new Lists()];
  for (const bag of decomposition) {
    core.add(bag.core);
    free.add(bag.free);
  }
  return { parent: Int32Array.from(decomposition, ({ parent }) => parent), core, free };
}

export function fromBags({ parent, core, free }: Bags): Decomposition {
  return Array.from(parent, (above, bag) => ({
    parent: above,
    core: Array.from(core.at(bag)),
    free: free.at(bag),
  }));
}
