import { describe, expect, test } from "vitest";
import { dreyfusWagner } from "../../src/engines/dreyfus-wagner.ts";
import { Random } from "../../src/graph/random.ts";
import { findTreeFault } from "../../src/problem/tree-fault.ts";
import { Reducer } from "../../src/reduce/reducer.ts";
import { RULES } from "../../src/reduce/rules/index.ts";
import { Work } from "../../src/runtime/work.ts";
import {
  bruteForce,
  finish,
  gridProblem,
  incumbentBelow,
  pocketProblem,
  randomProblem,
  runEngine,
  SCALE,
  stripProblem,
} from "../support/problems.js";
import { eagerExecutors } from "../support/threads.js";
import { retune } from "../support/tuning.js";

/**
 * Reduces against a cutoff just above the optimum, where bounds cut closest, or a looser one. The rules
 * must then keep a best tree, and it must lift back. Returns the edges that the named rules removed.
 */
async function reduceAndCheck(problem, optimum, seed, { rules, byDegree = true, executors }) {
  retune({ ENABLED: { degree: byDegree } });
  const cutoff = optimum + [1, 1, 2, 5, 1000][seed % 5];
  const incumbent = incumbentBelow(problem, cutoff);
  const reducer = new Reducer(incumbent, new Random(seed), new Work(), { rulesFor: () => rules, executors });
  await finish(reducer.start());
  for (let effort = 0; effort <= 4; effort++) await finish(reducer.reduce(effort));
  expect(incumbent.lower, `seed ${seed}`).toBeLessThanOrEqual(optimum);
  if (!incumbent.closed)
    await runEngine(dreyfusWagner, reducer.reduced.kernel.problem, {}, reducer.reduced.incumbent);
  expect(incumbent.weight, `seed ${seed}`).toBe(optimum);
  expect(findTreeFault(problem, incumbent.tree)).toBeUndefined();
  const names = rules.length > 0 ? rules.map(({ name }) => name) : ["degree"];
  return names.reduce((sum, name) => sum + (reducer.edited.get(name) ?? 0), 0);
}

async function sample(seed) {
  if (seed % 4 > 1) {
    const problem =
      seed % 16 === 2
        ? stripProblem(seed, { rows: 3, columns: 6, optional: 10 })
        : randomProblem(seed, { minVertices: 6, maxVertices: 14 });
    return { problem, optimum: bruteForce(problem) };
  }
  // Too large for the brute force, which Dreyfus–Wagner is tested against.
  const problem =
    seed % 16 === 0
      ? pocketProblem(seed, { pockets: 4, ports: 2 + (seed % 3), size: 10 })
      : seed % 4 === 0
        ? gridProblem(seed, { side: 7, terminals: 8 })
        : randomProblem(seed, { minVertices: 25, maxVertices: 50, maxTerminals: 9 });
  return {
    problem,
    optimum: problem.terminals.length > 1 ? (await runEngine(dreyfusWagner, problem)).weight : 0,
  };
}

describe("a rule alone keeps an optimum", () => {
  test.each(RULES.map((rule) => [rule.name, rule]))("%s", async (_, rule) => {
    let removed = 0;
    for (let seed = 0; seed < 400 * SCALE; seed++) {
      const { problem, optimum } = await sample(seed);
      removed += await reduceAndCheck(problem, optimum, seed, { rules: [rule], byDegree: seed % 3 === 0 });
    }
    expect(removed).toBeGreaterThan(100);
  });

  test("degree", async () => {
    let removed = 0;
    for (let seed = 0; seed < 400 * SCALE; seed++) {
      const { problem, optimum } = await sample(seed);
      removed += await reduceAndCheck(problem, optimum, seed, { rules: [] });
    }
    expect(removed).toBeGreaterThan(100);
  });
});

test.each(["long-edges", "low-degree", "extended"])(
  "%s keeps an optimum when threads divide its vertices",
  async (name) => {
    const rules = RULES.filter((rule) => rule.name === name);
    let [removed, subtasks] = [0, 0];
    for (let seed = 0; seed < 400 * SCALE; seed++) {
      const { problem, optimum } = await sample(seed);
      const executors = eagerExecutors(1 + (seed % 3));
      removed += await reduceAndCheck(problem, optimum, seed, { rules, executors, byDegree: seed % 7 < 3 });
      subtasks += executors.subtasks;
    }
    expect(Math.min(removed, subtasks)).toBeGreaterThan(100);
  },
);

test("random sets of rules, in any order, keep an optimum", async () => {
  let removed = 0;
  for (let seed = 0; seed < 1500 * SCALE; seed++) {
    const random = new Random(seed);
    const rules = random.shuffle(RULES.filter(() => random.below(3) > 0));
    const { problem, optimum } = await sample(seed);
    const options = { rules, byDegree: random.below(4) > 0, executors: eagerExecutors(random.below(3)) };
    removed += await reduceAndCheck(problem, optimum, seed, options);
  }
  expect(removed).toBeGreaterThan(1000);
});
