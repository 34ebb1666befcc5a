import { expect, test } from "vitest";
import { dreyfusWagner } from "../../../src/engines/dreyfus-wagner.ts";
import { enumerateSystems } from "../../../src/engines/multiway-cut/connecting-systems.ts";
import { multiwayCut } from "../../../src/engines/multiway-cut/index.ts";
import { layOut } from "../../../src/engines/multiway-cut/layout.ts";
import { SystemBound } from "../../../src/engines/multiway-cut/system-bound.ts";
import { Incumbent } from "../../../src/problem/incumbent.ts";
import { Work } from "../../../src/runtime/work.ts";
import { OutOfReach } from "../../../src/wasm/limit.ts";
import { hubProblem } from "../../support/hubs.js";
import { bruteForce, contextOf, finish, randomProblem, runEngine } from "../../support/problems.js";

const onHubs = (hubs) => ({ cut: [...Array(hubs).keys()], binding: true });

async function expectOptimum(seed, problem, optimum, overrides, incumbent) {
  const { weight, closed } = await runEngine(multiwayCut, problem, overrides, incumbent);
  expect({ seed, weight, closed }).toEqual({ seed, weight: optimum, closed: true });
}

test("builds each hypertree once", async () => {
  const counts = [];
  for (let size = 2; size <= 7; size++) {
    const seen = new Set();
    let count = 0;
    await finish(
      enumerateSystems((2 ** size - 1) << 1, function* (system, unreached) {
        if (unreached > 0) return true;
        seen.add(system.toSorted().join());
        count++;
        yield;
        return true;
      }),
    );
    expect(seen.size).toBe(count);
    counts.push(count);
  }
  expect(counts).toEqual([1, 4, 29, 311, 4447, 79745]);
});

test("equals brute force on a cut that it finds", async () => {
  for (let seed = 0; seed < 2000; seed++) {
    const problem = randomProblem(seed);
    await expectOptimum(seed, problem, bruteForce(problem));
  }
});

test("equals brute force on a given cut, with terminals in it and components without one", async () => {
  for (let seed = 0; seed < 1500; seed++) {
    const hubs = 1 + (seed % 5);
    const problem = hubProblem(seed, { hubs, components: 2 + (seed % 3), size: 3 });
    await expectOptimum(seed, problem, bruteForce(problem), { hints: onHubs(hubs) });
  }
});

test("takes a cut of all vertices, also in a disconnected graph", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed, { maxVertices: 7 });
    await expectOptimum(seed, problem, bruteForce(problem), { hints: onHubs(problem.graph.vertexCount) });
  }
});

test("equals Dreyfus–Wagner where many hyperedges want the same terminals", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const problem = hubProblem(seed, { hubs: 7, components: 5, size: 8 });
    const { weight } = await runEngine(dreyfusWagner, problem);
    await expectOptimum(seed, problem, weight, { hints: onHubs(7) });
  }
});

test.each([0, 150, 600, 1500])("is right with %d bytes of cache, and holds no more", async (memory) => {
  for (let seed = 0; seed < 150; seed++) {
    const hubs = 2 + (seed % 3);
    const problem = hubProblem(seed, { hubs, components: 3, size: 4 });
    await expectOptimum(seed, problem, bruteForce(problem), { hints: onHubs(hubs), memory });
    const { cache, bounded } = await finish(layOut(problem, onHubs(hubs).cut, memory, new Work()));
    const held = 8 * cache.cacheLength + cache.tableBytes + (bounded ? SystemBound.bytes(hubs) : 0);
    expect(held).toBeLessThanOrEqual(memory);
  }
});

test("improves on a tree that it starts from", async () => {
  for (let seed = 0; seed < 500; seed++) {
    const problem = randomProblem(seed);
    const incumbent = new Incumbent(problem);
    incumbent.offer([...problem.graph.weight.keys()]);
    await expectOptimum(seed, problem, bruteForce(problem), {}, incumbent);
  }
});

// The prediction counts every S′, where the search skips those whose paths alone are too heavy.
test("finds the hubs, and spends between a tenth of its prediction and all of it", async () => {
  for (let hubs = 3; hubs <= 8; hubs++) {
    const problem = hubProblem(hubs, { hubs, components: 100, size: 40 });
    const context = contextOf({ planningBudget: 1e7 });
    const plan = await finish(multiwayCut.plan(problem, context));
    const planned = context.work.done;
    await finish(plan.run(new Incumbent(problem)));
    expect(context.work.done - planned).toBeLessThan(plan.predictedWork);
    expect(context.work.done - planned).toBeGreaterThan(plan.predictedWork / 10);
  }
});

test("gives up within its planning budget where there is no small cut", async () => {
  const problem = hubProblem(1, { hubs: 40, components: 300, size: 20 });
  const context = contextOf({ planningBudget: 1e6 });
  await expect(finish(multiwayCut.plan(problem, context))).rejects.toThrow(OutOfReach);
  expect(context.work.done).toBeLessThan(1e6);
});
