/** The shortest-path heuristic on costs that are guided by a dual solution or by an earlier tree. */

import type { Dual } from "../bounds/dual.js";
import { arcCostsOf, type Problem } from "../problem/problem.js";
import { IMPROVER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { growTree } from "./construction.js";

/** Returns a tree along the arcs that a dual solution favours. */
export function* growAlong(problem: Problem, { root, reducedCost }: Dual, work: Work): Task<Int32Array> {
  const cost = arcCostsOf(problem).slice();
  for (let arc = 0; arc < cost.length; arc++) cost[arc] += IMPROVER.guidance * reducedCost[arc];
  return yield* growTree(problem, root, cost, work);
}

/** Returns a tree that prefers the edges among the terminals and the vertices whose entry in `names` is in `wanted`. */
export function* growThrough(
  problem: Problem,
  names: Int32Array,
  wanted: Int32Array,
  work: Work,
): Task<Int32Array> {
  const { vertexCount, firstArc, arcHead } = problem.graph;
  const isWanted = markNamed(names, wanted);
  for (const terminal of problem.terminals) isWanted[terminal] = 1;
  const cost = arcCostsOf(problem).slice();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!isWanted[vertex]) continue;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      if (isWanted[arcHead[arc]]) cost[arc] *= IMPROVER.discount;
    }
  }
  return yield* growTree(problem, problem.terminals.length > 0 ? problem.terminals[0] : -1, cost, work);
}

function markNamed(names: Int32Array, wanted: Int32Array): Uint8Array {
  let last = 0;
  for (const name of names) last = Math.max(last, name);
  const isNamed = new Uint8Array(last + 1);
  for (const name of wanted) if (name <= last) isNamed[name] = 1;
  const isMarked = new Uint8Array(names.length);
  for (let vertex = 0; vertex < names.length; vertex++) isMarked[vertex] = isNamed[names[vertex]];
  return isMarked;
}
