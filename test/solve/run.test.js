import { describe, expect, test } from "vitest";
import { dreyfusWagner } from "../../src/engines/dreyfus-wagner.ts";
import { ENGINES } from "../../src/engines/index.ts";
import { kFree } from "../../src/engines/k-free/index.ts";
import { Random } from "../../src/graph/random.ts";
import { findTreeFault } from "../../src/graph/tree-fault.ts";
import { branchAndBound } from "../../src/solve/branch-and-bound.ts";
import { ALGORITHMS, Disconnected, TooHeavy } from "../../src/solve/options.ts";
import { solveProblem } from "../../src/solve/run.ts";
import {
  bruteForce,
  coverProblem,
  cubeProblem,
  gridProblem,
  incumbentBelow,
  pocketProblem,
  problemOf,
  randomProblem,
  runEngine,
  SCALE,
} from "../support/problems.js";
import { eagerFarm } from "../support/threads.js";

async function expectOptimum(problem, optimum, options) {
  const bounds = [];
  const outcome = await solveProblem(problem, {
    ...options,
    onProgress: (progress) => bounds.push(progress),
  });
  expect(outcome, JSON.stringify(options)).toMatchObject({
    stoppedBy: undefined,
    weight: optimum,
    lowerBound: optimum,
  });
  expect(findTreeFault(problem, outcome.edges)).toBeUndefined();
  expect(bounds.filter(({ lowerBound, weight }) => lowerBound > optimum || weight < optimum)).toEqual([]);
}

describe.each([true, false])("with reduce %s", (reduce) => {
  test.each(ALGORITHMS)("%s equals the brute force", async (algorithm) => {
    for (let seed = 0; seed < (algorithm === "auto" ? 600 : 100) * SCALE; seed++) {
      const problem = randomProblem(seed, { minVertices: 5, maxVertices: 14 });
      await expectOptimum(problem, bruteForce(problem), { algorithm, reduce, seed });
    }
  });

  test("auto equals the brute force where bounds leave a gap", async () => {
    for (let seed = 0; seed < 40 * SCALE; seed++) {
      const problem = coverProblem(seed, { sets: 11, terminals: 40 });
      await expectOptimum(problem, bruteForce(problem), { reduce, seed });
    }
  });
});

test("auto equals the plain engines on graphs too large for the brute force", async () => {
  for (let seed = 0; seed < 60 * SCALE; seed++) {
    const [problem, engine] = [
      [gridProblem(seed, { side: 14, terminals: 9 }), dreyfusWagner],
      [gridProblem(seed, { side: 7, terminals: 20 }), kFree],
      [pocketProblem(seed, { pockets: 20, ports: 2 + (seed % 3), size: 12, held: seed % 2 }), kFree],
    ][seed % 3];
    await expectOptimum(problem, (await runEngine(engine, problem)).weight, { seed });
  }
});

test("blocks in a chain add up to the optimum", async () => {
  for (let seed = 0; seed < 15 * SCALE; seed++) {
    const edges = [];
    const terminals = [];
    let [offset, optimum] = [0, 0];
    for (let block = 0; block < 5; block++) {
      const part = coverProblem(5 * seed + block, { sets: 9, terminals: 24 });
      const { source, target, weight, vertexCount } = part.graph;
      for (let edge = 0; edge < source.length; edge++)
        edges.push([source[edge] + offset, target[edge] + offset, weight[edge]]);
      for (const terminal of part.terminals) terminals.push(terminal + offset);
      if (block > 0) edges.push([offset - 1, offset + vertexCount - 1, 0]);
      offset += vertexCount;
      optimum += bruteForce(part);
    }
    await expectOptimum(problemOf(offset, edges, terminals), optimum, { seed });
  }
});

test.each([0, 2])("branch-and-bound equals the brute force, with %i other threads", async (others) => {
  const farm = eagerFarm(others);
  for (let seed = 0; seed < 600 * SCALE; seed++) {
    const problem =
      seed % 4 ? randomProblem(seed, { maxVertices: 14 }) : coverProblem(seed, { sets: 9, terminals: 24 });
    const optimum = bruteForce(problem);
    const { weight, lower } = await runEngine(
      branchAndBound,
      problem,
      { farm },
      incumbentBelow(problem, optimum + 1 + (seed % 3)),
    );
    expect([weight, lower], `seed ${seed}`).toEqual([optimum, optimum]);
  }
  expect(farm.chores > 100).toBe(others > 0);
});

test("weights near 2^53 are still told apart by 1", async () => {
  for (let seed = 0; seed < 200 * SCALE; seed++) {
    const small = randomProblem(seed, { minVertices: 6 });
    const random = new Random(seed);
    const factor = 2 ** Math.floor(46 + (seed % 6) - Math.log2(bruteForce(small) + 1));
    const graph = small.graph.withWeights(
      small.graph.weight.map((weight) => weight * factor + random.below(3)),
    );
    await expectOptimum({ ...small, graph }, bruteForce({ ...small, graph }), { seed });
  }
});

test("refuses a tree that is too heavy to add up", async () => {
  const edges = [0, 1].map((vertex) => [vertex, vertex + 1, 2 ** 52 + 1]);
  await expect(solveProblem(problemOf(3, edges, [0, 2]))).rejects.toThrow(TooHeavy);
});

test("names the groups of terminals that are apart", async () => {
  const error = await solveProblem(problemOf(3, [[0, 1, 1]], [0, 1, 2])).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Disconnected);
  expect(error.groups).toEqual([[0, 1], [2]]);
});

test.each([[[]], [[1]]])("the terminals %j need no edge", async (terminals) => {
  expect(await solveProblem(problemOf(2, [[0, 1, 1]], terminals))).toMatchObject({
    stoppedBy: undefined,
    weight: 0,
  });
});

describe("a search that is cut short gives a tree and a true bound", () => {
  async function expectStop(options, stoppedBy) {
    const problem = cubeProblem(9);
    const outcome = await solveProblem(problem, options);
    expect(outcome.stoppedBy).toBe(stoppedBy);
    expect(findTreeFault(problem, outcome.edges)).toBeUndefined();
    expect(outcome.lowerBound).toBeGreaterThan(0);
    expect(outcome.lowerBound).toBeLessThan(outcome.weight);
    return outcome;
  }

  test("at the time limit", () => expectStop({ timeLimit: 0 }, "time-limit"));
  test("by a signal that came before", () => expectStop({ signal: AbortSignal.abort() }, "aborted"));

  test.each(["reductions", "heuristics", "branch-and-cut"])("by a signal during %s", async (stage) => {
    const controller = new AbortController();
    const onProgress = (progress) => progress.stage === stage && controller.abort();
    await expectStop({ signal: controller.signal, onProgress }, "aborted");
  });

  test("at the gap", async () => {
    const { weight, lowerBound } = await expectStop({ gap: 0.1 }, "gap");
    expect((weight - lowerBound) / weight).toBeLessThanOrEqual(0.1);
  });

  test.each(["dreyfus-wagner", "k-free", "pruned-subsets", "branch-and-cut"])(
    "when %s runs out of memory",
    async (algorithm) => {
      const { stages } = await expectStop({ algorithm, reduce: false, memoryLimit: 4 }, "memory-limit");
      expect(stages.find(({ name }) => name === algorithm).summary).toMatch(/^gave up: /);
    },
  );
});

test("every algorithm but auto names an engine", () => {
  expect(["auto", ...ENGINES.map(({ name }) => name)]).toEqual(ALGORITHMS);
});

test("a run repeats, to the edge and to the tick", async () => {
  const problem = cubeProblem(5);
  const run = async () => {
    const { edges, stages } = await solveProblem(problem, { seed: 5 });
    return { edges, work: stages.map(({ name, work }) => [name, work]) };
  };
  expect(await run()).toEqual(await run());
});

test("an engine that was asked for starts while the reductions of a large graph still gain", async () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "branch-and-cut" && controller.abort();
  const problem = gridProblem(2, { side: 150, terminals: 500 });
  const options = { algorithm: "branch-and-cut", signal: controller.signal, onProgress };
  const { stages } = await solveProblem(problem, options);
  expect(stages.find(({ name }) => name === "reductions").work).toBeLessThan(4e7);
});
