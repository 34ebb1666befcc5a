import { expect, test } from "vitest";
import { createProblem } from "../../src/problem/problem.ts";
import { Work } from "../../src/runtime/work.ts";
import { widthOf } from "../../src/structure/decomposition.ts";
import { decomposeWithGuarantee } from "../../src/structure/guaranteed.ts";
import { findDecompositionFault } from "../../src/structure/validate.ts";
import { bruteKFreeTreewidth } from "../support/parameters.js";
import { finish, pocketProblem, problemOf, randomProblem } from "../support/problems.js";

/** Whether it found a decomposition, which must then be valid and narrow. */
async function accepts(problem, k, work = new Work()) {
  const bags = await finish(decomposeWithGuarantee(problem, k, work));
  if (!bags) return false;
  expect(findDecompositionFault(problem, bags)).toBeUndefined();
  expect(widthOf(bags)).toBeLessThanOrEqual(4 * k + 4);
  return true;
}

test("refuses only where the brute-force K-free treewidth is above k", async () => {
  let refusals = 0;
  for (let seed = 0; seed < 240; seed++) {
    const size = { minVertices: 10, maxVertices: seed % 8 ? 12 : 14, maxDensity: [0.3, 1, 6][seed % 3] };
    const { graph } = randomProblem(seed, size);
    const problem = createProblem(graph, [...Array(graph.vertexCount).keys()].slice(seed % 5));
    const width = bruteKFreeTreewidth(problem);
    for (let k = 0; k <= 2; k++) {
      if (await accepts(problem, k)) continue;
      expect(width, `seed ${seed}`).toBeGreaterThan(k);
      refusals++;
    }
  }
  expect(refusals).toBeGreaterThan(20);
});

test("never refuses a planted width, however dense the pockets", async () => {
  for (let seed = 0; seed < 240; seed++) {
    const k = 1 + (seed % 3);
    const problem = pocketProblem(seed, { pockets: 30, ports: k, size: 8 });
    expect(await accepts(problem, k), `seed ${seed}`).toBe(true);
  }
});

test("decides k ≤ 2 on up to 200 vertices within ten million ticks", async () => {
  let accepted = 0;
  for (let seed = 0; seed < 300; seed++) {
    const work = new Work();
    if (await accepts(randomProblem(seed, { maxVertices: 200, maxTerminals: 60 }), seed % 3, work))
      accepted++;
    expect(work.done).toBeLessThan(1e7);
  }
  expect(accepted).toBeGreaterThan(100);
});

test("refuses a clique of terminals, but not one of other vertices", async () => {
  const clique = [];
  for (let u = 0; u < 30; u++) for (let v = 0; v < u; v++) clique.push([u, v, 1]);
  const all = [...Array(30).keys()];
  expect(await accepts(problemOf(30, clique, all.slice(0, 14)), 2)).toBe(false);
  const tail = all.map((i) => [29 + i, 30 + i, 1]);
  expect(
    await accepts(
      problemOf(
        60,
        [...clique, ...tail],
        all.map((i) => 30 + i),
      ),
      1,
    ),
  ).toBe(true);
});
