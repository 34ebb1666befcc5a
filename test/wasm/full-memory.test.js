import { expect, test, vi } from "vitest";
import { range } from "../../src/graph/compiled.ts";
import { InputError, solve } from "../../src/index.ts";
import { solveProblem } from "../../src/solve/run.ts";
import { OutOfReach } from "../../src/wasm/limit.ts";
import { tidyMachine } from "../../src/wasm/machine.ts";
import { failureOf } from "../support/files.js";
import { gridProblem } from "../support/problems.js";

/** The compiled function that asks for more than WebAssembly has. */
const greedy = vi.hoisted(() => ({ name: "" }));

async function withGreed(importOriginal, name) {
  const original = await importOriginal();
  const run = (...values) => (greedy.name === name ? range(2 ** 30) : original[name](...values));
  return { ...original, [name]: run };
}

vi.mock("../../src/graph/compiled.ts", (original) => withGreed(original, "buildGraph"));
vi.mock("../../src/heuristics/compiled.ts", (original) => withGreed(original, "findFirstTree"));
vi.mock("../../src/reduce/compiled.ts", (original) => withGreed(original, "applyEdits"));

test("a call that finds no memory leaves the next one unharmed", () => {
  expect(() => range(2 ** 30)).toThrow(OutOfReach);
  expect([...range(3)]).toEqual([0, 1, 2]);
  expect(tidyMachine()).toBe(0);
});

test.each(["buildGraph", "findFirstTree"])("no memory for %s is an error of the input", async (name) => {
  greedy.name = name;
  const error = await failureOf(solve({ edges: [["a", "b", 1]], terminals: ["a", "b"] }));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/the graph is too large/);
});

test("no memory for the reductions ends the run with its tree", async () => {
  greedy.name = "applyEdits";
  const { stoppedBy, edges } = await solveProblem(gridProblem(1, { side: 20, terminals: 30 }), {
    threads: 1,
  });
  expect(stoppedBy).toBe("memory-limit");
  expect(edges.length).toBeGreaterThan(28);
});
