import { expect, test } from "vitest";
import { dreyfusWagner } from "../../src/engines/dreyfus-wagner.ts";
import { OutOfReach } from "../../src/wasm/limit.ts";
import { bruteForce, randomProblem, runEngine } from "../support/problems.js";

test("equals brute force", async () => {
  for (let seed = 0; seed < 3000; seed++) {
    const problem = randomProblem(seed);
    const { weight, closed } = await runEngine(dreyfusWagner, problem);
    expect({ seed, weight, closed }).toEqual({ seed, weight: bruteForce(problem), closed: true });
  }
});

test("refuses a table that does not fit", async () => {
  await expect(runEngine(dreyfusWagner, randomProblem(1), { memory: 8 })).rejects.toThrow(OutOfReach);
});
