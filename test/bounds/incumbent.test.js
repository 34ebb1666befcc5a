import { expect, test } from "vitest";
import { Incumbent, WrongBound } from "../../src/problem/incumbent.ts";
import { incumbentBelow, problemOf } from "../support/problems.js";

const parallel = problemOf(
  2,
  [9, 7, 2].map((weight) => [0, 1, weight]),
  [0, 1],
);

test.each([
  ["without a tree", []],
  ["with a heavier tree", [0]],
  ["that is closed", [1]],
])("an incumbent %s rejects a tree that is lighter than its bound", (_, edges) => {
  const incumbent = new Incumbent(parallel);
  if (edges.length > 0) incumbent.offer(edges);
  incumbent.raise(7);
  expect(() => incumbent.offer([2])).toThrow(WrongBound);
});

test("a tree that meets the bound closes the incumbent", () => {
  const incumbent = new Incumbent(parallel);
  incumbent.raise(7);
  incumbent.offer([1]);
  expect([incumbent.closed, incumbent.weight]).toEqual([true, 7]);
});

test("a search below a cutoff proves nothing about heavier trees", () => {
  const incumbent = incumbentBelow(parallel, 2);
  incumbent.close();
  incumbent.offer([2]);
  expect([incumbent.lower, incumbent.weight]).toEqual([2, 2]);
});
