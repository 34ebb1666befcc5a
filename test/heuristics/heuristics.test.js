import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.ts";
import {
  anneal,
  descend,
  findFirstVariantTree,
  searchCovers,
  startCoverSearch,
} from "../../src/heuristics/compiled.ts";
import { trimToTree } from "../../src/problem/compiled.ts";
import { weighTree } from "../../src/problem/incumbent.ts";
import { findTreeFault } from "../../src/problem/tree-fault.ts";
import { Work } from "../../src/runtime/work.ts";
import { bruteForce, coverProblem, finish, problemOf, randomProblem, SCALE } from "../support/problems.js";
import { bruteForceVariant, coverVariant } from "../support/variants.js";

const SEEDS = 120 * SCALE;

const mixed = (seed) => (seed % 4 ? randomProblem(seed, { minVertices: 8, maxVertices: 13 }) : cover(seed));
const cover = (seed) => coverProblem(seed, { sets: 9, terminals: 14 });
const reweighted = (problem, draw) => ({
  ...problem,
  graph: problem.graph.withWeights(problem.graph.weight.map(draw)),
});

/** Starts from trees that ignore the weights. Returns the share of the poor ones that become optimal. */
async function successRate(sample, improve) {
  let [poor, mended] = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = sample(seed);
    const { graph } = problem;
    const random = new Random(seed);
    const start = trimToTree(
      reweighted(problem, () => random.below(100)),
      Int32Array.from(graph.weight.keys()),
    );
    const tree = await improve(problem, start, random);
    const optimum = bruteForce(problem);
    expect(findTreeFault(problem, tree), `seed ${seed}`).toBeUndefined();
    expect(graph.weightOf(tree), `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
    if (graph.weightOf(start) === optimum) continue;
    poor++;
    if (graph.weightOf(tree) === optimum) mended++;
  }
  expect(poor).toBeGreaterThan(SEEDS / 2);
  return mended / poor;
}

const coverSearch = (bridging, ticks) => async (problem, start, random) => {
  const search = startCoverSearch(problem, start, bridging, random, new Work());
  const tree = await finish(searchCovers(search, ticks, new Work()));
  search.release();
  return tree ?? start;
};

test("local search never loses, and mostly reaches the optimum", async () => {
  const rate = await successRate(mixed, async (problem, start, random) => {
    const tree = await finish(descend(problem, start, random, new Work(), Infinity));
    expect(problem.graph.weightOf(tree)).toBeLessThanOrEqual(problem.graph.weightOf(start));
    return tree;
  });
  expect(rate).toBeGreaterThan(0.7);
});

test("annealing mostly reaches the optimum", async () => {
  const improve = (problem, start, random) => finish(anneal(problem, start, 30_000, random, new Work()));
  expect(await successRate(mixed, improve)).toBeGreaterThan(0.7);
});

test.each([
  ["annealing", (problem, start, random) => anneal(problem, start, 30_000, random, new Work()), 0.4],
  ["local search", (problem, start, random) => descend(problem, start, random, new Work(), Infinity), 0.15],
])("%s with prizes and vertex costs mends many first trees", async (_, improve, share) => {
  let [poor, mended] = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = coverVariant(seed, ["rooted prizes", "prizes and terminals", "vertex weights"][seed % 3]);
    const { edges } = await finish(findFirstVariantTree(problem, new Work()));
    const optimum = bruteForceVariant(problem);
    if (weighTree(problem, edges) === optimum) continue;
    const tree = await finish(improve(problem, edges, new Random(seed)));
    expect(findTreeFault(problem, tree), `seed ${seed}`).toBeUndefined();
    poor++;
    if (weighTree(problem, tree) === optimum) mended++;
  }
  expect(poor).toBeGreaterThan(20);
  expect(mended / poor).toBeGreaterThan(share);
});

test.each([true, false])(
  "the cover search with bridging %s mostly reaches the optimum on even weights",
  async (bridging) => {
    // Without bridging, the Steiner vertices must be connected among themselves.
    const sample = (seed) => {
      const { graph, terminals } = cover(seed);
      const edges = Array.from(graph.source, (source, edge) => [source, graph.target[edge], 1]);
      for (let set = 1; set < 9; set++) for (let other = 0; other < set; other++) edges.push([set, other, 1]);
      return problemOf(graph.vertexCount, edges, terminals);
    };
    expect(await successRate(sample, coverSearch(bridging, 20_000))).toBeGreaterThan(0.9);
  },
);

test.each([true, false])("the cover search with bridging %s gives trees on any graph", async (bridging) => {
  expect(await successRate(mixed, coverSearch(bridging, 5000))).toBeGreaterThan(0.1);
});
