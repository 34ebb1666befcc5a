import { expect, test } from "vitest";
import {
  ascend,
  fixArcs,
  formulate,
  refreshFirstOrder,
  solveFirstOrder,
  startFirstOrder,
} from "../../src/bounds/compiled.ts";
import { Random } from "../../src/graph/random.ts";
import { findFirstTree, growTree } from "../../src/heuristics/compiled.ts";
import { Incumbent } from "../../src/problem/incumbent.ts";
import { SharedBounds } from "../../src/problem/shared-bounds.ts";
import { Work } from "../../src/runtime/work.ts";
import { bruteForce, coverProblem, finish, randomProblem, SCALE } from "../support/problems.js";

const sample = (seed) => (seed % 4 ? randomProblem(seed) : coverProblem(seed, { sets: 8, terminals: 20 }));
const firstTree = (problem) =>
  finish(growTree(problem, problem.terminals[0], problem.graph.arcWeight, new Work()));

/** Every Steiner tree whose leaves are terminals, as its arcs away from the root. */
function allTrees({ graph, terminals, isTerminal }, root) {
  const { firstArc, arcHead, arcTwin } = graph;
  const tailOf = (arc) => arcHead[arcTwin[arc]];
  const arcsOf = (vertex) => Array.from({ length: graph.degree(vertex) }, (_, i) => firstArc[vertex] + i);
  const trees = [];
  const grow = (arcs, reached, [arc, ...waiting]) => {
    if (arc === undefined) {
      const isUseful = (vertex) => isTerminal[vertex] || arcs.some((each) => tailOf(each) === vertex);
      if (terminals.every((each) => reached.includes(each)) && reached.every(isUseful)) trees.push(arcs);
      return;
    }
    grow(arcs, reached, waiting);
    const head = arcHead[arc];
    if (!reached.includes(head)) grow([...arcs, arc], [...reached, head], [...waiting, ...arcsOf(head)]);
  };
  grow([], [root], arcsOf(root));
  return trees;
}

/** Each tree lighter than `upper` must pay the bound and its reduced costs. Returns how many trees that was. */
function expectPromise(problem, { root, bound, reducedCost }, upper, seed) {
  const sum = (arcs, cost) => arcs.reduce((total, arc) => total + cost[arc], 0);
  const weightOf = (arcs) => sum(arcs, problem.graph.arcWeight);
  const trees = allTrees(problem, root).filter((arcs) => weightOf(arcs) < upper);
  expect(Math.min(...reducedCost), `seed ${seed}`).toBeGreaterThanOrEqual(0);
  const broken = trees.find((arcs) => weightOf(arcs) < bound + sum(arcs, reducedCost));
  expect(broken, `seed ${seed}`).toBeUndefined();
  return trees.length;
}

async function ascentOf(problem, seed, options) {
  const random = new Random(seed);
  const root = problem.terminals[random.below(problem.terminals.length)];
  const guide = seed % 2 ? await firstTree(problem) : null;
  return finish(
    ascend(problem, { root, guide, target: Infinity, budget: Infinity, ...options }, random, new Work()),
  );
}

async function relaxationOf(problem, seed) {
  const incumbent = new Incumbent(problem);
  incumbent.offer(await firstTree(problem));
  const [formulation, shared, random, work] = [
    formulate(problem),
    new SharedBounds(),
    new Random(seed),
    new Work(),
  ];
  const program = await finish(startFirstOrder(formulation, incumbent.tree, shared, random, work));
  incumbent.raise(shared.lower);
  const solver = {
    solve: (upper) => solveFirstOrder(program, upper, random, work),
    refresh: () => refreshFirstOrder(program, work),
  };
  return { formulation, solver, incumbent };
}

test("the distance network brackets the optimum within a factor of 2", async () => {
  for (let seed = 0; seed < 400 * SCALE; seed++) {
    const problem = sample(seed);
    const { edges, lowerBound } = await finish(findFirstTree(problem, new Work()));
    const incumbent = new Incumbent(problem);
    incumbent.offer(edges);
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(bruteForce(problem));
    expect(incumbent.weight, `seed ${seed}`).toBeLessThanOrEqual(2 * lowerBound);
  }
});

test("dual ascent stays below the optimum, and mostly reaches it", async () => {
  let tight = 0;
  for (let seed = 0; seed < 400 * SCALE; seed++) {
    const problem = sample(seed);
    const optimum = bruteForce(problem);
    const { bound } = await ascentOf(problem, seed);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
    if (bound === optimum) tight++;
  }
  expect(tight).toBeGreaterThan(280 * SCALE);
});

test("every tree pays dual ascent's bound and reduced costs, also if the ascent is cut short", async () => {
  let trees = 0;
  for (let seed = 0; seed < 300 * SCALE; seed++) {
    const problem = randomProblem(seed, { maxVertices: 7 });
    const dual = await ascentOf(problem, seed, [{}, { budget: 60 }, { target: 3 }][seed % 3]);
    trees += expectPromise(problem, dual, Infinity, seed);
  }
  expect(trees).toBeGreaterThan(3000);
});

test("first-order solves stay below the optimum, and improve the bound of dual ascent", async () => {
  let [gaps, lifted] = [0, 0];
  for (let seed = 0; seed < 200 * SCALE; seed++) {
    const problem = sample(seed);
    const optimum = bruteForce(problem);
    const { solver, incumbent } = await relaxationOf(problem, seed);
    let best = 0;
    for (let round = 0; round < 5; round++)
      best = Math.max(best, (await finish(solver.solve(incumbent.upper + 1))).bound);
    expect(best, `seed ${seed}`).toBeLessThanOrEqual(optimum);
    if (incumbent.lower < optimum) gaps++;
    if (incumbent.lower < optimum && best > incumbent.lower) lifted++;
  }
  expect(gaps).toBeGreaterThan(10);
  expect(lifted).toBeGreaterThan(gaps / 2);
});

test("every tree below the upper bound pays a first-order solve's bound and reduced costs, while arcs are fixed", async () => {
  let trees = 0;
  for (let seed = 0; seed < 150 * SCALE; seed++) {
    const problem = randomProblem(seed, { maxVertices: 7 });
    const { formulation, solver, incumbent } = await relaxationOf(problem, seed);
    const upper = incumbent.upper + 1 + (seed % 3);
    for (let round = 0; round < 2; round++) {
      const dual = await finish(fixArcs(formulation, await finish(solver.solve(upper)), upper, new Work()));
      solver.refresh();
      trees += expectPromise(problem, dual, upper, seed);
    }
  }
  expect(trees).toBeGreaterThan(1000);
});
