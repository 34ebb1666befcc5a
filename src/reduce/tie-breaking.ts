import type { Graph } from "../graph/graph.js";
import type { Random } from "../graph/random.js";
import { breakTies } from "../graph/ties.js";
import type { Work } from "../runtime/work.js";

/** No test adds up more edges than this. */
export const MAX_TEST_EDGES = 32;

/** Returns the weights for the tests that compare trees: a path wins a tie with a single edge. */
export function breakTiesForTests(graph: Graph, random: Random, work: Work): Graph {
  let heaviest: number = 0;
  for (const weight of graph.weight) heaviest = Math.max(heaviest, weight);
  work.spend(2 * graph.size);
  return breakTies(graph, MAX_TEST_EDGES * heaviest, -1, random);
}
