import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";

const edges = [
  ...["a", "b", "c"].map((end) => [end, "hub", 3]),
  ...["ab", "bc", "ac"].map((pair) => [...pair, 5]),
];

async function warningsOf(options) {
  const warnings = [];
  await solve(
    { edges, terminals: ["a", "b", "c"] },
    { ...options, onWarning: (text) => warnings.push(text) },
  );
  return warnings;
}

test.each([
  [{ algorithm: "k-free" }, /^k-free did not run: the reductions solved the instance; --no-reduce/],
  [{ algorithm: "branch-and-bound", prizes: { hub: 1 } }, /^branch-and-bound did not run/],
  [{ algorithm: "k-free", reduce: false, terminals: ["a"] }, /^k-free did not run: the first tree/],
  [{ cut: ["hub"], terminals: ["a"] }, /^multiway-cut did not run: the first tree/],
  [{ algorithm: "k-free", gap: 1 }, /^k-free did not run: a tree within the gap/],
])("%j says that the engine did not run", async (options, message) => {
  expect(await warningsOf(options)).toEqual([expect.stringMatching(message)]);
});

test.each([
  {},
  { algorithm: "auto" },
  { algorithm: "k-free", reduce: false },
  { algorithm: "k-free", timeLimit: 0 },
])("%j gives no warning", async (options) => {
  expect(await warningsOf(options)).toEqual([]);
});
