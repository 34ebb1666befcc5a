import { expect, test } from "vitest";
import { findBlocks } from "../../src/problem/compiled.ts";
import { bruteForce, problemOf, randomProblem } from "../support/problems.js";

/** Whether the edges stay connected without the vertex `gone`. */
function isConnectedWithout(edges, gone) {
  const vertices = new Set(edges.flatMap((edge) => edge.slice(0, 2)).filter((vertex) => vertex !== gone));
  const reached = new Set([...vertices].slice(0, 1));
  for (const at of reached)
    for (const [u, v] of edges) if ((u === at || v === at) && u + v - at !== gone) reached.add(u + v - at);
  return reached.size === vertices.size;
}

test("blocks share no edge, have no cut vertex, and their optima add up", () => {
  let split = 0;
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomProblem(seed, { maxVertices: 11, maxDensity: 1 });
    const { source, target, weight, vertexCount } = problem.graph;
    const blocks = findBlocks(problem);
    const used = blocks.flatMap(({ edges }) => [...edges]);
    expect(new Set(used).size, `seed ${seed}`).toBe(used.length);
    let sum = 0;
    for (const block of blocks) {
      const edges = Array.from(block.edges, (edge) => [source[edge], target[edge], weight[edge]]);
      expect([...Array(vertexCount).keys()].filter((gone) => !isConnectedWithout(edges, gone))).toEqual([]);
      expect(new Set(block.terminals).size).toBeGreaterThan(1);
      sum += bruteForce(problemOf(vertexCount, edges, block.terminals));
    }
    expect(sum, `seed ${seed}`).toBe(bruteForce(problem));
    if (blocks.length > 1) split++;
  }
  expect(split).toBeGreaterThan(100);
});

test("a long path needs no deep stack", () => {
  const edges = Array.from({ length: 50_000 }, (_, vertex) => [vertex, vertex + 1, 1]);
  expect(findBlocks(problemOf(50_001, edges, [0, 40_000])).length).toBe(40_000);
});
