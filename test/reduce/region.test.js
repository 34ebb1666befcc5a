import { expect, onTestFinished, test, vi } from "vitest";
import { Random } from "../../src/graph/random.ts";
import { withVariant } from "../../src/problem/problem.ts";
import { Variant } from "../../src/problem/variant.ts";
import { thinRegions } from "../../src/reduce/compiled.ts";
import { Edits } from "../../src/reduce/edits.ts";
import { Work } from "../../src/runtime/work.ts";
import * as machine from "../../src/wasm/machine.ts";
import {
  bruteForce,
  finish,
  problemOf,
  randomProblem,
  SCALE,
  stripProblem,
  untidy,
} from "../support/problems.js";
import { retune } from "../support/tuning.js";
import { bruteForceVariant, FLAVOURS, variantOf } from "../support/variants.js";

vi.mock("../../src/wasm/machine.ts", { spy: true });

const optimumOf = (problem) => (problem.variant ? bruteForceVariant : bruteForce)(problem);

/** The compiled code has its constants built in, so this turns to the JavaScript. */
function allowSmallRegions(more = {}) {
  machine.hasMachine.mockReturnValue(false);
  onTestFinished(() => machine.hasMachine.mockReset());
  retune({ REGION: { verticesPerPort: 0, ...more } });
}

/** Holds what the rule leaves against the brute force, and returns the number of edges that it deleted. */
async function thinAndCheck(problem, seed) {
  const { graph, terminals, variant } = problem;
  const edits = new Edits(graph);
  await finish(thinRegions(problem, seed % 3, edits, new Random(seed), new Work()));
  const kept = [...graph.weight.keys()].filter((edge) => !edits.isDeleted[edge]);
  const edges = kept.map((edge) => [graph.source[edge], graph.target[edge], graph.weight[edge]]);
  const left = problemOf(graph.vertexCount, edges, terminals);
  const own = variant && new Variant(left.graph, variant.value, left.graph.weight, false);
  expect(optimumOf(withVariant(left, own)), `seed ${seed}`).toBe(optimumOf(problem));
  return edits.count;
}

test("keeps an optimum in strips with many terminals", async () => {
  let thinned = 0;
  for (let seed = 0; seed < 150 * SCALE; seed++) {
    const strip = stripProblem(seed, { rows: 2 + (seed % 4), columns: 8, optional: 10 });
    if ((await thinAndCheck(seed % 5 ? strip : untidy(strip, seed), seed)) > 0) thinned++;
  }
  expect(thinned).toBeGreaterThan(140 * SCALE);
});

test("keeps an optimum with prizes and vertex weights", async () => {
  allowSmallRegions();
  const flavours = Object.keys(FLAVOURS).filter(
    (name) => FLAVOURS[name].terminals && !FLAVOURS[name].isDirected,
  );
  let thinned = 0;
  for (let seed = 0; seed < 150 * SCALE; seed++) {
    const strip = stripProblem(seed, { rows: 2 + (seed % 2), columns: 6 - 2 * (seed % 2), optional: 8 });
    if ((await thinAndCheck(variantOf(strip, seed, flavours[seed % flavours.length]), seed)) > 0) thinned++;
  }
  expect(thinned).toBeGreaterThan(100 * SCALE);
});

test("keeps an optimum when it solves many small regions at once", async () => {
  let thinned = 0;
  for (let seed = 0; seed < 400 * SCALE; seed++) {
    allowSmallRegions({ firstWidth: 2 + (seed % 2) });
    const problem =
      seed % 4 > 1
        ? stripProblem(seed, { rows: 5, columns: 5, optional: 9 })
        : randomProblem(seed, { minVertices: 8, maxVertices: 14, maxTerminals: 9 });
    if ((await thinAndCheck(problem, seed)) > 0) thinned++;
  }
  expect(thinned).toBeGreaterThan(200 * SCALE);
});

test("leaves a problem without a terminal alone, as its tree may lie within a region", async () => {
  allowSmallRegions();
  const strip = stripProblem(1, { rows: 2, columns: 6, optional: 8 });
  expect(await thinAndCheck(variantOf(strip, 1, "prizes"), 1)).toBe(0);
});
