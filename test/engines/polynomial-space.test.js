import { expect, test } from "vitest";
import { dreyfusWagner } from "../../src/engines/dreyfus-wagner.ts";
import { polynomialSpace } from "../../src/engines/polynomial-space/index.ts";
import { createProblem } from "../../src/problem/problem.ts";
import { OutOfReach } from "../../src/wasm/limit.ts";
import { bruteForce, randomProblem, runEngine } from "../support/problems.js";

const withTerminals = (seed, count) => {
  const { graph, terminals } = randomProblem(seed, { minVertices: 16, maxVertices: 20, maxTerminals: 14 });
  return terminals.length >= count
    ? createProblem(graph, terminals.slice(0, count))
    : withTerminals(seed + 1000, count);
};

test("equals brute force", async () => {
  for (let seed = 0; seed < 1500; seed++) {
    const problem = randomProblem(seed);
    const { weight, closed } = await runEngine(polynomialSpace, problem);
    expect({ seed, weight, closed }).toEqual({ seed, weight: bruteForce(problem), closed: true });
  }
});

test("solves within a memory in which Dreyfus–Wagner cannot", async () => {
  for (let seed = 0; seed < 9; seed++) {
    const problem = withTerminals(seed, seed < 8 ? 8 + (seed % 2) : 10);
    await expect(runEngine(dreyfusWagner, problem, { memory: 4000 })).rejects.toThrow(OutOfReach);
    expect((await runEngine(polynomialSpace, problem, { memory: 4000 })).weight).toBe(bruteForce(problem));
  }
});
