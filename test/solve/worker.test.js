import { expect, test } from "vitest";
import { weighPockets } from "../../src/engines/compiled.ts";
import { WORKERS } from "../../src/runtime/tuning.ts";
import { SUBTASKS } from "../../src/solve/parallel/subtasks.ts";
import { Worker } from "../../src/solve/parallel/worker.ts";
import { noPockets } from "../../src/structure/pockets.ts";
import { gridProblem } from "../support/problems.js";

const { graph, terminals } = gridProblem(1, { side: 30, terminals: 60 });
const pockets = noPockets();
pockets.ports.add([...Array(10).keys()]);
pockets.inside.add([...Array(graph.vertexCount).keys()].slice(10));

const subtask = {
  type: "subtask",
  subtask: SUBTASKS.indexOf(weighPockets),
  first: graph,
  rest: [pockets, 0, 1],
};
const job = {
  ...graph,
  terminals,
  type: "heuristics",

  seed: 1,
  memory: 2 ** 28,
  reduce: true,
};
const update = { jobId: 1, upper: Infinity, lower: 0, share: 1 };
const first = { ...update, job, tree: Int32Array.from(graph.weight.keys()) };

/** A subtask and then `count` rounds, of which those before `releasedAt` are charged for it. */
function messagesOf(count, releasedAt) {
  const rounds = Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    released: index === releasedAt ? [0] : [],
    request: {
      type: "round",
      ticks: 1e6,
      maxCharge: 8e5,
      slice: 5e4,
      subtasks: index < releasedAt ? [0] : [],
      jobs: [index === 0 ? first : update],
    },
  }));
  return [{ id: 0, released: [], request: subtask }, ...rounds];
}

/** The replies, if the messages come all at once or each only after the last is done. */
async function repliesTo(messages, atOnce) {
  const replies = [];
  const worker = new Worker({
    poll: () => (atOnce ? messages.shift() : undefined),
    send: (reply) => replies.push(reply),
  });
  while (messages.length > 0) await worker.receive(messages.shift());
  return replies;
}

const roundsOf = (replies) => replies.filter(({ id }) => id > 0);

test("a long subtask holds up no round that the main thread is about to ask for", async () => {
  const replies = await repliesTo(messagesOf(WORKERS.lag + 1, Infinity), true);
  expect(replies.map(({ id }) => id).slice(0, 4)).toEqual([1, 2, 3, 0]);
});

test.each([2, Infinity])(
  "rounds are the same however far a subtask has come, if it is dropped at %s",
  async (at) => {
    const [early, late] = [
      await repliesTo(messagesOf(8, at), true),
      await repliesTo(messagesOf(8, at), false),
    ];
    expect(roundsOf(early)).toEqual(roundsOf(late));
    expect(early.length).toBe(at === Infinity ? 9 : 8);
    const spent = roundsOf(early).at(-1).report.jobs[0].spent;
    expect(spent / (8e6 - 8e5 * Math.min(at, 8))).toBeCloseTo(1, 0);
  },
);
