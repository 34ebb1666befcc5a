import { expect, test } from "vitest";
import { analyze } from "../../src/api/analyze.ts";
import { InputError } from "../../src/model/errors.ts";
import { Work } from "../../src/runtime/work.ts";
import { widthOf } from "../../src/structure/decomposition.ts";
import { Parameters } from "../../src/structure/parameters.ts";
import { findDecompositionFault } from "../../src/structure/validate.ts";
import { hubProblem } from "../support/hubs.js";
import {
  bruteEliminationDistance,
  bruteKFreeTreewidth,
  bruteMultiwayCut,
  bruteTreewidth,
  depthOfForest,
  isMultiwayCut,
} from "../support/parameters.js";
import { finish, pocketProblem, problemOf, randomProblem } from "../support/problems.js";
import { indexBags, networkOf } from "../support/stp.js";

const NAMES = ["multiwayCut", "eliminationDistance", "kFreeTreewidth", "treewidth"];
const BRUTE_FORCES = [bruteMultiwayCut, bruteEliminationDistance, bruteKFreeTreewidth, bruteTreewidth];

function expectChain([cut, depth, kFree, plain], terminalCount) {
  expect([kFree < depth, depth <= cut + 1, cut < terminalCount, kFree <= plain]).not.toContain(false);
}

function expectBags(problem, { upper, bags }) {
  expect(findDecompositionFault(problem, indexBags(bags))).toBeUndefined();
  expect(widthOf(indexBags(bags))).toBe(upper);
}

test("equals brute force on small graphs, with a witness for each parameter", async () => {
  for (let seed = 0; seed < 400; seed++) {
    const problem = randomProblem(seed, { maxVertices: 10, maxTerminals: 9 });
    const analysis = await analyze(await networkOf(problem));
    const truth = BRUTE_FORCES.map((bruteForce) => bruteForce(problem));
    for (const side of ["lower", "upper"]) {
      expect(
        NAMES.map((name) => analysis[name][side]),
        `seed ${seed}`,
      ).toEqual(truth);
    }
    const cut = analysis.multiwayCut.cut.map((name) => name - 1);
    expect([cut.length, isMultiwayCut(problem, cut)]).toEqual([truth[0], true]);
    const forest = analysis.eliminationDistance.forest.map(({ vertex, parent }) => ({
      vertex: vertex - 1,
      parent,
    }));
    expect(depthOfForest(problem, forest)).toBe(truth[1]);
    expectBags(problem, analysis.kFreeTreewidth);
    expectBags(problem, analysis.treewidth);
    expect(analysis.treewidth.bags.flatMap(({ free }) => free)).toEqual([]);
  }
});

test("keeps the paper's chain of inequalities wherever it is stopped", () => {
  class Restless extends Work {
    spend(ticks) {
      super.spend(ticks);
      return true;
    }
  }
  for (let seed = 0; seed < 40; seed++) {
    const problem = randomProblem(seed, { maxVertices: 40, maxTerminals: 20 });
    const parameters = new Parameters(problem, new Restless());
    const states = new Set();
    for (const task = parameters.measure(2e5); ; ) {
      const { cut, forest, kFree, plain, lower } = parameters;
      const uppers = [cut.length, forest.depth, widthOf(kFree), widthOf(plain)];
      states.add(JSON.stringify([[lower.cut, lower.depth, lower.kFree, lower.plain], uppers]));
      if (task.next().done) break;
    }
    for (const [lowers, uppers] of [...states].map((state) => JSON.parse(state))) {
      expectChain(lowers, problem.terminals.length);
      expectChain(uppers, problem.terminals.length);
      expect(lowers.filter((lower, i) => lower > uppers[i])).toEqual([]);
    }
  }
});

test("finds planted structure, and favours an engine that uses it", async () => {
  const hubs = await analyze(await networkOf(hubProblem(1, { hubs: 6, components: 100, size: 9 })), {
    timeLimit: 3,
  });
  expect([hubs.multiwayCut.lower, hubs.multiwayCut.upper]).toEqual([6, 6]);
  expect(["multiway-cut", "k-free"]).toContain(hubs.engine);
  const problem = pocketProblem(1, { pockets: 60, ports: 4, size: 30 });
  const pockets = await analyze(await networkOf(problem), { timeLimit: 3 });
  expect(pockets.kFreeTreewidth.upper).toBeLessThanOrEqual(5);
  expect(pockets.engine).toBe("k-free");
  expectBags(problem, pockets.kFreeTreewidth);
});

test("finds the elimination distance of a long path of terminals", async () => {
  const edges = Array.from({ length: 1022 }, (_, vertex) => [vertex, vertex + 1, 1]);
  const path = problemOf(1023, edges, [...Array(1023).keys()]);
  const { eliminationDistance, multiwayCut } = await analyze(await networkOf(path), { timeLimit: 2 });
  expect(eliminationDistance.lower).toBe(10);
  expect(eliminationDistance.upper).toBeLessThanOrEqual(21);
  expect([multiwayCut.lower, multiwayCut.upper]).toEqual([511, 511]);
});

test("measures terminals that cannot reach each other, and favours no engine", async () => {
  const analysis = await analyze(
    await networkOf(
      problemOf(
        4,
        [
          [0, 1, 1],
          [2, 3, 1],
        ],
        [0, 3],
      ),
    ),
  );
  expect(NAMES.map((name) => analysis[name].upper)).toEqual([0, 1, 0, 1]);
  expect(analysis.engine).toBeNull();
});

test("returns valid bounds when it is aborted, and refuses a bad limit", async () => {
  const problem = pocketProblem(2, { pockets: 100, ports: 4, size: 50 });
  const network = await networkOf(problem);
  const analysis = await analyze(network, { signal: AbortSignal.abort() });
  expect(analysis.stoppedBy).toBe("aborted");
  expectBags(problem, analysis.kFreeTreewidth);
  await expect(analyze(network, { timeLimit: -1 })).rejects.toThrow(InputError);
});

test("bounds the treewidth by the K-free decomposition, before it searches for a plain one", async () => {
  const problem = pocketProblem(2, { pockets: 100, ports: 4, size: 50 });
  const parameters = new Parameters(problem, new Work());
  await finish(parameters.findKFree(0));
  expect(findDecompositionFault(problem, parameters.plain)).toBeUndefined();
  expect(parameters.plain.flatMap(({ free }) => free)).toEqual([]);
  expect(widthOf(parameters.plain)).toBeLessThan(problem.graph.vertexCount / 10);
});
