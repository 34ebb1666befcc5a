import Graph from "graphology";
import { afterEach, expect, test, vi } from "vitest";
import { analyze, decompose, readGraph, readTerminals, solve, verify } from "../../src/index.ts";
import { drive } from "../../src/runtime/tasks.ts";

const edges = [
  [1, 2, 3],
  [2, 3, 4],
  [3, 4, 5],
];
const graph = { edges, terminals: [1, 2] };

test.each([new Set([1, 3]), Int32Array.of(1, 3), Float64Array.of(1, 3)])(
  "takes the terminals %o",
  async (terminals) => {
    const tree = await solve({ edges, terminals });
    expect([tree.weight, (await solve({ edges }, { terminals })).weight]).toEqual([7, 7]);
    expect(await verify({ edges }, tree, { terminals })).toEqual({ valid: true, weight: 7 });
  },
);

test.each(
  Object.entries({
    solve: (options) => solve(graph, options),
    verify: (options) => verify(graph, "VALUE 3\n1 2\n", options),
    analyze: (options) => analyze(graph, options),
    decompose: (options) => decompose(graph, options),
    readGraph: (options) => readGraph("source,target,weight\na,b,1\n", options),
    readTerminals: (options) => readTerminals("a\n", options),
  }),
)("%s reports unknown options, and no others", async (_, call) => {
  const warnings = [];
  await call({ timelimit: 1, treads: 2, xyz: 3, seed: 4, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([
    'the option "timelimit" is unknown, and was ignored; did you mean "timeLimit"?',
    'the option "treads" is unknown, and was ignored; did you mean "threads"?',
    'the option "xyz" is unknown, and was ignored',
  ]);
});

/** A clock that moves only when the test says so, and the most that it moved in one turn of the event loop. */
function fakeClock() {
  const clock = { now: performance.now(), longestTurn: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => clock.now);
  clock.watch = async (start) => {
    let isDone = false;
    await new Promise(setImmediate);
    let before = clock.now;
    const results = Promise.all(start()).finally(() => {
      isDone = true;
    });
    for (; !isDone; before = clock.now) {
      await new Promise(setImmediate);
      clock.longestTurn = Math.max(clock.longestTurn, clock.now - before);
    }
    return results;
  };
  return clock;
}
afterEach(() => vi.restoreAllMocks());

const fifty = (make) => Array.from({ length: 50 }, (_, index) => make(index));

test("50 tasks share the thread evenly, let the event loop run, and stop soon after their limit", async () => {
  const clock = fakeClock();
  const steps = fifty(() => 0);
  function* endless(index) {
    for (; ; steps[index]++) {
      clock.now++;
      yield;
    }
  }
  const end = clock.now + 2000;
  await clock.watch(() => fifty((index) => drive(endless(index), () => clock.now >= end)));
  expect(clock.longestTurn).toBeLessThan(100);
  expect(clock.now - end).toBeLessThan(100);
  expect(Math.min(...steps)).toBeGreaterThan(30);
});

test("50 calls do not read their graphs in one turn of the event loop", async () => {
  const clock = fakeClock();
  // Taking the terminal "A" for "a" gives a warning, which here takes 30 ms.
  let reads = 0;
  const onWarning = () => {
    clock.now += 30;
    reads++;
  };
  await clock.watch(() => fifty(() => solve({ edges: [["a", "b"]], terminals: ["A", "b"] }, { onWarning })));
  expect(reads).toBeGreaterThanOrEqual(50);
  expect(clock.longestTurn).toBeLessThan(250);
});

test("a call that waits solves the problem as it was at the call", async () => {
  const clock = fakeClock();
  const [tuple, record, network] = [
    ["a", "b", 0],
    { source: "a", target: "b", weight: 0 },
    new Graph({ type: "undirected" }),
  ];
  const inputs = [{ edges: [tuple] }, { edges: [record] }, network];
  const terminals = ["a", "b"];
  const trees = await clock.watch(() => {
    const calls = fifty((index) => {
      tuple[2] = record.weight = index;
      network.mergeEdge("a", "b", { weight: index });
      clock.now += 50;
      return solve(inputs[index % 3], { terminals });
    });
    terminals.pop();
    return calls;
  });
  expect(trees.map(({ weight }) => weight)).toEqual(fifty((index) => index));
});
