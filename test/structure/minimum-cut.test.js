import { expect, test } from "vitest";
import { Work } from "../../src/runtime/work.ts";
import { findHubCut } from "../../src/structure/compiled.ts";
import { packTerminalPaths } from "../../src/structure/lower-bounds.ts";
import { findMinimumCut } from "../../src/structure/minimum-cut.ts";
import { bruteMultiwayCut, isMultiwayCut } from "../support/parameters.js";
import { finish, randomProblem } from "../support/problems.js";

test("equals brute force, between the path packing and the heuristic", async () => {
  for (let seed = 0; seed < 1200; seed++) {
    const problem = randomProblem(seed, { maxVertices: 13, maxTerminals: 9 });
    const least = bruteMultiwayCut(problem);
    const cut = await finish(findMinimumCut(problem, Infinity, new Work()));
    expect({ seed, size: cut.length, valid: isMultiwayCut(problem, cut) }).toEqual({
      seed,
      size: least,
      valid: true,
    });
    expect(await finish(findMinimumCut(problem, least - 1, new Work()))).toBeUndefined();
    expect(isMultiwayCut(problem, await finish(findHubCut(problem, new Work())))).toBe(true);
    const nothing = new Uint8Array(problem.graph.vertexCount);
    expect(await finish(packTerminalPaths(problem, nothing, Infinity, new Work()))).toBeLessThanOrEqual(
      least,
    );
  }
});
