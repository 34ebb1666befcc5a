import { expect, test } from "vitest";
import { wholeKernel } from "../../src/problem/reduced-problem.ts";
import { haveCommonVertex } from "../../src/reduce/bypassed.ts";
import { Edits } from "../../src/reduce/edits.ts";
import { nextKernel } from "../../src/reduce/next-kernel.ts";
import { Work } from "../../src/runtime/work.ts";
import { finish, problemOf } from "../support/problems.js";

/** Vertex 0 has the neighbours 1, 2 and 3 by its first three edges, and is replaced by the three ways through it. */
function replaceCentre(otherEdges, terminals) {
  const spokes = [1, 2, 3].map((end) => [0, end, 10 * 2 ** end]);
  const problem = problemOf(5, [...spokes, ...otherEdges], terminals);
  const edits = new Edits(problem.graph);
  edits.replace(0, [0, 1, 0, 2, 1, 2]);
  return finish(nextKernel(wholeKernel(problem), edits, false, new Work()));
}

test("edges conflict if and only if they pass through the same replaced vertex", async () => {
  const rim = [1, 2, 3].map((end) => [4, end, end]);
  const { problem, bypassed } = await replaceCentre(rim, [1, 2, 3, 4]);
  const weights = [...problem.graph.weight];
  const conflicts = weights.flatMap((a, i) =>
    weights.flatMap((b, j) => (a < b && haveCommonVertex(bypassed, i, j) ? [`${a} ${b}`] : [])),
  );
  expect(conflicts.sort()).toEqual(["100 120", "60 100", "60 120"]);
});
