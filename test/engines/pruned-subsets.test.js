import { expect, test } from "vitest";
import { dreyfusWagner } from "../../src/engines/dreyfus-wagner.ts";
import { kFree } from "../../src/engines/k-free/index.ts";
import { prunedSubsets } from "../../src/engines/pruned-subsets/index.ts";
import { findTreeFault } from "../../src/problem/tree-fault.ts";
import { OutOfReach } from "../../src/wasm/limit.ts";
import {
  bruteForce,
  coverProblem,
  gridProblem,
  incumbentBelow,
  problemOf,
  randomProblem,
  runEngine,
  SCALE,
} from "../support/problems.js";

/** With a cutoff and no tree, the engine has to build the best tree itself. */
async function expectOptimum(problem, optimum, seed) {
  const cutoff = [optimum + 1, 2 * optimum + 1, Infinity][seed % 3];
  const incumbent = await runEngine(prunedSubsets, problem, {}, incumbentBelow(problem, cutoff));
  expect([incumbent.weight, incumbent.lower], `seed ${seed}`).toEqual([optimum, optimum]);
  expect(findTreeFault(problem, incumbent.tree)).toBeUndefined();
}

test("equals the brute force", async () => {
  for (let seed = 0; seed < 2000 * SCALE; seed++) {
    const problem =
      seed % 5 === 0
        ? coverProblem(seed, { sets: 8, terminals: 12 })
        : randomProblem(seed, { maxVertices: 14, maxTerminals: 11 });
    await expectOptimum(problem, bruteForce(problem), seed);
  }
});

test("equals the brute force where weights leave no room to break ties", async () => {
  for (let seed = 0; seed < 1000 * SCALE; seed++) {
    const small = randomProblem(seed, { maxVertices: 14, maxTerminals: 10 });
    const optimum = bruteForce(small);
    const factor = 2 ** Math.floor(49 - Math.log2(optimum + 1));
    const graph = small.graph.withWeights(small.graph.weight.map((weight) => weight * factor));
    await expectOptimum({ ...small, graph }, optimum * factor, seed);
  }
});

test("equals Dreyfus–Wagner on grids", async () => {
  for (let seed = 0; seed < 150 * SCALE; seed++) {
    const problem = gridProblem(seed, { side: 9, terminals: 10 });
    await expectOptimum(problem, (await runEngine(dreyfusWagner, problem)).weight, seed);
  }
});

test("takes more than 64 terminals", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const edges = [];
    for (let vertex = 1; vertex < 200; vertex++) {
      for (const step of [1, 2])
        if (vertex >= step) edges.push([vertex - step, vertex, 1 + ((vertex * 7919 + seed * step) % 23)]);
    }
    const problem = problemOf(
      200,
      edges,
      Array.from({ length: 64 + seed }, (_, index) => Math.floor(2.8 * index)),
    );
    await expectOptimum(problem, (await runEngine(kFree, problem)).weight, 3 * seed);
  }
});

test("gives up at the memory limit", async () => {
  const problem = coverProblem(1, { sets: 40, terminals: 80 });
  await expect(runEngine(prunedSubsets, problem, { memory: 2 ** 20 })).rejects.toThrow(OutOfReach);
});
