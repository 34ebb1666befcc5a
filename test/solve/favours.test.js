// SubtaskQueue that go from a helper to the main thread.
import { expect, test } from "vitest";
import { branchAndBound } from "../../src/engines/branch-and-bound/index.ts";
import { branchAndCut } from "../../src/engines/branch-and-cut/index.ts";
import { weighPockets } from "../../src/engines/compiled.ts";
import { Random } from "../../src/graph/random.ts";
import { Incumbent } from "../../src/problem/incumbent.ts";
import { findTreeFault } from "../../src/problem/tree-fault.ts";
import { Work } from "../../src/runtime/work.ts";
import { Favours } from "../../src/solve/parallel/favours.ts";
import { Loan } from "../../src/solve/parallel/loan.ts";
import { SUBTASKS } from "../../src/solve/parallel/subtask-queue.ts";
import { WorkerPool } from "../../src/solve/parallel/worker-pool.ts";
import { solveProblem } from "../../src/solve/run.ts";
import { OutOfReach } from "../../src/wasm/limit.ts";
import { coverProblem, finish, gridProblem } from "../support/problems.js";
import { fakeThreads, onePocket } from "../support/threads.js";

/** Runs one job on a helper, while the main thread only lets its time pass. */
async function runAway(host, problem, kind, engine, isLending = true) {
  const work = new Work();
  const workers = new WorkerPool(1, host.spawn, work, { start: 0, boot: 0, grain: 5000 });
  const incumbent = new Incumbent(problem);
  incumbent.offer([...problem.graph.weight.keys()]);
  workers.muster();
  const setting = { engine, random: new Random(1), memory: 2 ** 30, reduce: true, isLimited: false };
  const job = workers.muster()[0].assign(kind, incumbent, setting);
  workers.lend(isLending ? 0 : Infinity);
  function* idle() {
    while (!job.isDone && !job.isLost) yield void work.spend(1e5);
  }
  await finish(workers.accompany(idle()));
  expect([findTreeFault(problem, incumbent.tree), host.errors, host.running]).toEqual([undefined, [], 0]);
  return {
    bounds: [incumbent.lower, incumbent.weight],
    edges: [...incumbent.tree],
    work: [work.done, job.spent],
  };
}

const grid = gridProblem(1, { side: 24, terminals: 70 });

test.each([
  ["branch-and-cut", grid, "engine", branchAndCut],
  ["branch-and-bound", coverProblem(1, { sets: 26, terminals: 80 }), "engine", branchAndBound],
  ["a search", grid, "search", undefined],
])("%s on a helper gives the optimum, and the same run at any speed", async (_, problem, kind, engine) => {
  const { weight } = await solveProblem(problem, { threads: 1 });
  const fast = fakeThreads();
  const result = await runAway(fast, problem, kind, engine);
  expect(result.bounds).toEqual([weight, weight]);
  expect(fast.favours).toBeGreaterThan(0);
  expect(await runAway(fakeThreads({ delay: 3, seed: 1 }), problem, kind, engine)).toEqual(result);
});

test("a helper asks nothing of a main thread that has no time", async () => {
  const host = fakeThreads();
  const { bounds } = await runAway(host, grid, "engine", branchAndCut, false);
  expect([bounds[0], host.favours]).toEqual([bounds[1], 0]);
});

test("a helper does a subtask itself for which the main thread lacks the memory", async () => {
  const favours = new Favours((answer) => loan.hear(answer));
  const tooLarge = SUBTASKS.push(function* () {
    yield;
    throw new OutOfReach("no memory");
  });
  const loan = new Loan(({ request }) => {
    favours.read({ ...request, order: { ...request.order, subtask: tooLarge - 1 } });
  }, new Work());
  loan.grain = 1;
  const pending = loan.available(2)[0].submit(weighPockets, onePocket());
  while (favours.step());
  SUBTASKS.pop();
  const task = pending.wait();
  task.next();
  await finish(loan.settle());
  const weights = await finish(task);
  expect(weights[3]).toBe(5);
});
