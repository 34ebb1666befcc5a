/** Dreyfus–Wagner for a rooted `Variant`: it joins every subset of the prized vertices, and takes the best. */
import { SubsetTrees } from "../graph/subset-trees.js";
import { arcCostsOf, type Problem, prizeOf, wantedVertices } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

export function* joinBestSubset(problem: Problem, work: Work): Task<Int32Array> {
  const ports = wantedVertices(problem);
  const last = ports.length - 1;
  // The last port is the root of the subset trees.
  ports[0] = ports[last];
  ports[last] = problem.terminals[0];
  const trees = yield* new SubsetTrees(problem.graph, ports, arcCostsOf(problem)).compute(work);
  let best = 0;
  let least = Infinity;
  for (let set = 1 << last; set < 2 << last; set++) {
    let weight = trees.weight(set);
    for (let port = 0; port < last; port++)
      if (((set >> port) & 1) === 0)
        weight += problem.isTerminal[ports[port]] ? Infinity : prizeOf(problem, ports[port]);
    if (weight >= least) continue;
    least = weight;
    best = set;
  }
  const edges: int[] = [];
  trees.collect(best, edges);
  return Int32Array.from(edges);
}
