import { expect, test } from "vitest";
import { dreyfusWagner } from "../../../src/engines/dreyfus-wagner.ts";
import { kFree } from "../../../src/engines/k-free/index.ts";
import { Work } from "../../../src/runtime/work.ts";
import { findDecomposition } from "../../../src/structure/finder.ts";
import { OutOfReach } from "../../../src/wasm/limit.ts";
import { bruteForce, finish, pocketProblem, randomProblem, runEngine } from "../../support/problems.js";

const quick = { planningBudget: 0 };

test("equals brute force", async () => {
  for (let seed = 0; seed < 3000; seed++) {
    const problem = randomProblem(seed, { maxVertices: 13, maxTerminals: 9 });
    const { weight, closed } = await runEngine(kFree, problem, quick);
    expect({ seed, weight, closed }).toEqual({ seed, weight: bruteForce(problem), closed: true });
  }
});

test("equals brute force on a given plain tree decomposition", async () => {
  for (let seed = 0; seed < 1000; seed++) {
    const problem = randomProblem(seed, { maxVertices: 14, maxTerminals: 12, maxDensity: 4 });
    const decomposition = await finish(findDecomposition(problem, new Work(), { pockets: false, effort: 0 }));
    const { weight } = await runEngine(kFree, problem, { hints: { decomposition, binding: true } });
    expect({ seed, weight }).toEqual({ seed, weight: bruteForce(problem) });
  }
});

test("equals Dreyfus–Wagner where pockets hold terminals", async () => {
  for (let seed = 0; seed < 300; seed++) {
    const problem = pocketProblem(seed, {
      pockets: 2 + (seed % 3),
      ports: 2 + (seed % 4),
      size: 30,
      held: seed % 3,
    });
    if (problem.terminals.length > 11) continue;
    const { weight } = await runEngine(kFree, problem, quick);
    expect({ seed, weight }).toEqual({ seed, weight: (await runEngine(dreyfusWagner, problem)).weight });
  }
});

test("gives up when its tables outgrow the memory", async () => {
  const problem = pocketProblem(1, { pockets: 5, ports: 6, size: 40 });
  await expect(runEngine(kFree, problem, { ...quick, memory: 10_000 })).rejects.toThrow(OutOfReach);
});
