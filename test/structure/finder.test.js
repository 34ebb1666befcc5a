import { expect, test } from "vitest";
import { Work } from "../../src/runtime/work.ts";
import { widthOf } from "../../src/structure/decomposition.ts";
import { eliminationRank, findDecomposition } from "../../src/structure/finder.ts";
import { findDecompositionFault } from "../../src/structure/validate.ts";
import { finish, pocketProblem, problemOf, randomProblem } from "../support/problems.js";

const find = (problem, options, work = new Work()) =>
  finish(findDecomposition(problem, work, { pockets: true, effort: 0, ...options }));

test("finds valid decompositions, whatever the limits", async () => {
  for (let seed = 0; seed < 600; seed++) {
    const problem =
      seed % 2
        ? randomProblem(seed, { maxVertices: 80 })
        : pocketProblem(seed, { pockets: 6, ports: 1 + (seed % 5), size: 25, held: seed % 3 });
    const options = { pockets: seed % 7 > 0, effort: 50_000, maxWidth: 2 + (seed % 11), maxPorts: seed % 13 };
    const decomposition = await find(problem, options);
    expect({ seed, fault: findDecompositionFault(problem, decomposition) }).toEqual({
      seed,
      fault: undefined,
    });
    if (!options.pockets) expect(decomposition.every(({ free }) => free.length === 0)).toBe(true);
  }
});

test("recovers the planted width where the treewidth is far larger", async () => {
  for (let ports = 3; ports <= 6; ports++) {
    const problem = pocketProblem(ports, { pockets: 40, ports, size: 100 });
    expect(widthOf(await find(problem))).toBeLessThanOrEqual(ports + 1);
    expect(widthOf(await find(problem, { pockets: false }))).toBeGreaterThan(20);
  }
});

test("does work in line with the number of pockets", async () => {
  const ticks = async (pockets) => {
    const work = new Work();
    await find(pocketProblem(1, { pockets, ports: 4, size: 50 }), {}, work);
    return work.done;
  };
  expect(await ticks(1000)).toBeLessThan(12 * (await ticks(100)));
});

test("is no wider than an order that it is given", async () => {
  for (let seed = 0; seed < 50; seed++) {
    const problem = randomProblem(seed, { minVertices: 40, maxVertices: 60 });
    const given = await find(problem, { pockets: false, effort: 1e6 });
    const rank = eliminationRank(given, problem.graph.vertexCount);
    expect(widthOf(await find(problem, { pockets: false, effort: 1, rank }))).toBeLessThanOrEqual(
      widthOf(given),
    );
  }
});

test("handles a long path", async () => {
  const length = 200_000;
  const edges = Array.from({ length }, (_, vertex) => [vertex, vertex + 1, 1]);
  expect(widthOf(await find(problemOf(length + 1, edges, [0, length])))).toBe(1);
});

test("needs memory for the torso alone, and gives up without it", async () => {
  const problem = pocketProblem(1, { pockets: 20, ports: 4, size: 400 });
  const memory = 20 * problem.graph.size;
  expect(widthOf(await find(problem, { memory, effort: 1e7 }))).toBeLessThanOrEqual(5);
  await expect(find(problem, { memory, pockets: false })).rejects.toThrow("more than the memory limit");
});
