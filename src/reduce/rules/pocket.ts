/**
 * Inside a pocket without terminals, a tree is a forest that joins some sets of ports. One cheapest tree for each set
 * does as well, so all other edges are deleted. This carries the paper's idea into every engine.
 */

import { range } from "../../graph/arrays.js";
import type { Random } from "../../graph/random.js";
import { type Subgraph, SubgraphCutter } from "../../graph/subgraph.js";
import { SubsetTrees } from "../../graph/subset-trees.js";
import type { Problem } from "../../problem/problem.js";
import { TESTS } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import { findPockets, type PocketSearch } from "../../structure/pockets.js";
import { closeScope, type int, openScope } from "../../wasm/intrinsics.js";
import type { Edits } from "../edits.js";

export function* thinPockets(problem: Problem, edits: Edits, random: Random, work: Work): Task {
  const search: PocketSearch = {
    hubs: true,
    maxPorts: TESTS.pocketPorts,
    patience: TESTS.pocketScans * problem.graph.size,
  };
  const { inside, ports } = yield* findPockets(problem, search, random, work);
  const cutter = new SubgraphCutter(problem.graph);
  for (let pocket = 0; pocket < inside.count; pocket++) {
    openScope();
    yield* thin(cutter.around(inside.at(pocket), ports.at(pocket)), ports.sizeOf(pocket), edits, work);
    closeScope();
  }
}

function* thin({ graph, edges }: Subgraph, portCount: int, edits: Edits, work: Work): Task {
  if (SubsetTrees.bytes(graph.vertexCount, portCount) > TESTS.pocketBytes) return;
  const trees = yield* new SubsetTrees(graph, range(portCount)).compute(work);
  const isKept = new Uint8Array(edges.length);
  const tree: int[] = [];
  for (let set = 3; set < 1 << portCount; set++) {
    tree.length = 0;
    if (trees.weight(set) < Infinity) trees.collect(set, tree);
    for (const edge of tree) isKept[edge] = 1;
    if (work.spend(20 + 20 * tree.length)) yield;
  }
  for (let edge = 0; edge < edges.length; edge++) if (!isKept[edge]) edits.deleteEdge(edges[edge]);
}
