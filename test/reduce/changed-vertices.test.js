import { expect, test } from "vitest";
import { findChangedVertices } from "../../src/reduce/compiled.ts";
import { Work } from "../../src/runtime/work.ts";
import { problemOf } from "../support/problems.js";

const named = (origin, edges) => ({
  graph: problemOf(origin.length, edges, []).graph,
  origin: Int32Array.from(origin),
});

test("marks the vertices that have lost an edge, have another weight, or are new, whatever their numbers", () => {
  const before = named(
    [10, 11, 12, 13, 14],
    [
      [0, 1, 2],
      [1, 2, 3],
      [2, 3, 4],
      [3, 4, 5],
      [4, 0, 0],
    ],
  );
  const after = named(
    [11, 12, 13, 10, 20],
    [
      [3, 0, 2],
      [0, 1, 3],
      [1, 2, 4],
      [2, 4, 6],
    ],
  );
  expect([...findChangedVertices(before, after, new Work())]).toEqual([0, 0, 1, 1, 1]);
});
