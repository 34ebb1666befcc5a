/** The cheapest trees inside pockets. Pockets are independent, so other threads can take some. */
import { range } from "../graph/arrays.js";
import type { Graph } from "../graph/graph.js";
import { SubgraphCutter } from "../graph/subgraph.js";
import { SubsetTrees } from "../graph/subset-trees.js";
import type { Task, Work } from "../runtime/work.js";
import type { Pockets } from "../structure/pockets.js";
import { closeScope, type int, openScope } from "../wasm/intrinsics.js";

/** Returns the weight of a cheapest tree for every set of ports, for the pockets from `first` up to `end` in turn. */
export function* weighPockets(
  whole: Graph,
  { inside, ports }: Pockets,
  first: int,
  end: int,
  work: Work,
): Task<Float64Array> {
  let count = 0;
  for (let pocket = first; pocket < end; pocket++) count += 1 << ports.sizeOf(pocket);
  const weights = new Float64Array(count);
  const cutter = new SubgraphCutter(whole);
  for (let pocket = first, at = 0; pocket < end; pocket++) {
    openScope();
    const { graph } = cutter.around(inside.at(pocket), ports.at(pocket));
    const trees = yield* new SubsetTrees(graph, range(ports.sizeOf(pocket))).compute(work);
    for (let set = 0; set < 1 << ports.sizeOf(pocket); set++) weights[at++] = trees.weight(set);
    if (work.spend(100 + 3 * graph.size)) yield;
    closeScope();
  }
  return weights;
}
