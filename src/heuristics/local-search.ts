import type { Random } from "../graph/random.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import { closeScopeKeeping, openScope } from "../wasm/intrinsics.js";
import { spanVertices } from "./construction.js";
import { insertVertices } from "./insertion.js";
import { moveKeys } from "./key-moves.js";
import { descendVariant } from "./variant/local-search.js";

/** Applies key moves and vertex insertion in turn, until neither gains or `passes` of each are done. */
export function* descend(
  problem: Problem,
  start: Int32Array,
  random: Random,
  work: Work,
  passes: number,
): Task<Int32Array> {
  if (problem.variant) return yield* descendVariant(problem, start, random, work, passes);
  const { graph, terminals } = problem;
  let tree = start;
  for (let step = 0, failures = 0; failures < 2 && step < 2 * passes; step++) {
    openScope();
    const vertices =
      step % 2 === 0
        ? yield* moveKeys(problem, tree, terminals[random.below(terminals.length)], work)
        : insertVertices(problem, tree, work);
    const next = vertices ? spanVertices(problem, vertices, work) : null;
    const hasGained = next !== null && graph.weightOf(next) < graph.weightOf(tree);
    tree = closeScopeKeeping(hasGained ? (next as Int32Array) : tree);
    failures = hasGained ? 0 : failures + 1;
    if (work.spend(tree.length)) yield;
  }
  return tree;
}
