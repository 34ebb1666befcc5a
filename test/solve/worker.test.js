import { expect, test } from "vitest";
import { weighPockets } from "../../src/engines/compiled.ts";
import { LAG } from "../../src/solve/parallel/messages.ts";
import { SUBTASKS } from "../../src/solve/parallel/subtask-queue.ts";
import { Worker } from "../../src/solve/parallel/worker.ts";
import { noPockets } from "../../src/structure/pockets.ts";
import { gridProblem } from "../support/problems.js";

const { graph, terminals } = gridProblem(1, { side: 30, terminals: 60 });
const pockets = noPockets();
pockets.ports.add([...Array(10).keys()]);
pockets.inside.add([...Array(graph.vertexCount).keys()].slice(10));

const subtask = {
  kind: "subtask",
  subtask: SUBTASKS.indexOf(weighPockets),
  subject: graph,
  rest: [pockets, 0, 1],
};
const job = { ...graph, terminals, kind: "heuristics", seed: 1, memory: 2 ** 28, reduce: true };
const news = { id: 1, upper: Infinity, lower: 0, share: 1 };
const first = { ...news, job, tree: Int32Array.from(graph.weight.keys()) };

/** A subtask and then `count` rounds, of which those before `releasedAt` bear its cost. */
function lettersOf(count, releasedAt) {
  const rounds = Array.from({ length: count }, (_, index) => ({
    number: index + 1,
    released: index === releasedAt ? [0] : [],
    order: {
      kind: "round",
      ticks: 1e6,
      maxCharge: 8e5,
      slice: 5e4,
      grain: Infinity,
      subtasks: index < releasedAt ? [0] : [],
      jobs: [index === 0 ? first : news],
    },
  }));
  return [{ number: 0, released: [], order: subtask }, ...rounds];
}

/** The replies, if the letters come all at once or each only after the last is done. */
async function repliesTo(letters, atOnce) {
  const replies = [];
  const helper = new Worker({
    poll: () => (atOnce ? letters.shift() : undefined),
    send: (reply) => replies.push(reply),
  });
  while (letters.length > 0) await helper.take(letters.shift());
  return replies;
}

const roundsOf = (replies) => replies.filter(({ number }) => number > 0);

test("a long subtask holds up no round that the main thread is about to ask for", async () => {
  const replies = await repliesTo(lettersOf(LAG + 1, Infinity), true);
  expect(replies.map(({ number }) => number).slice(0, 4)).toEqual([1, 2, 3, 0]);
});

test.each([2, Infinity])(
  "rounds are the same however far a subtask has come, if it is dropped at %s",
  async (at) => {
    const [early, late] = [await repliesTo(lettersOf(8, at), true), await repliesTo(lettersOf(8, at), false)];
    expect(roundsOf(early)).toEqual(roundsOf(late));
    expect(early.length).toBe(at === Infinity ? 9 : 8);
    const spent = roundsOf(early).at(-1).report.jobs[0].spent;
    expect(spent / (8e6 - 8e5 * Math.min(at, 8))).toBeCloseTo(1, 0);
  },
);
