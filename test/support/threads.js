// Workers within the test's own thread, whose speed and death a test can choose.
import { Random } from "../../src/graph/random.ts";
import { Work } from "../../src/runtime/work.ts";
import { Worker } from "../../src/solve/parallel/worker.ts";
import { noPockets } from "../../src/structure/pockets.ts";
import { problemOf } from "./problems.js";

/** Tuning under which workers take part in small problems. */
export const EAGER_WORKERS = { startTicks: 0, bootTicks: 0, leastSubtask: 5000 };

/**
 * An idle worker wakes up to `delay` milliseconds late, and a busy one sees new messages at random times.
 * A worker dies in place of its reply number `diesAt`, counted from 0; with -1 it cannot be started.
 * `requests` lists all that were sent.
 */
export function fakeThreads({ delay = 0, diesAt = Infinity, seed = 0 } = {}) {
  const random = new Random(seed);
  const host = { requests: [], errors: [], running: 0, deaths: 0, grant: (asked = 1) => asked };
  host.spawn = (receive) => {
    if (diesAt < 0) {
      host.deaths++;
      throw new Error("no thread to be had");
    }
    const inbox = [];
    let queue = Promise.resolve();
    let replies = 0;
    let isOver = false;
    const die = () => {
      isOver = true;
      host.deaths++;
      receive(undefined);
    };
    const wake = async () => {
      if (delay > 0 && !isOver) await new Promise((resolve) => setTimeout(resolve, random.below(delay + 1)));
      while (inbox.length > 0 && !isOver) await worker.receive(inbox.shift());
    };
    const fail = (error) => {
      host.errors.push(error);
      die();
    };
    const worker = new Worker({
      poll: () => (random.below(4) === 0 ? inbox.shift() : undefined),
      send(reply) {
        if (isOver) return;
        if (replies++ === diesAt) die();
        else receive(structuredClone(reply));
      },
    });
    host.running++;
    return {
      send(message) {
        const copy = structuredClone(message);
        host.requests.push(copy.request);
        inbox.push(copy);
        if (inbox.length === 1) queue = queue.then(wake).catch(fail);
      },
      close() {
        isOver = true;
        host.running--;
      },
    };
  };
  return host;
}

/** Executors that take part in any problem. They run a subtask on copies of its arguments, and count them in `subtasks`. */
export function eagerExecutors(size) {
  const executors = { subtasks: 0, available: () => executors.all };
  const submit = (subtask, args) => {
    const work = new Work();
    const task = subtask(...structuredClone(args), work);
    executors.subtasks++;
    return {
      wait: () => task,
      cancel: () => task.return(),
      get ticks() {
        return work.done;
      },
    };
  };
  executors.all = Array(size).fill({ submit });
  return executors;
}

/** Arguments for the subtask `weighPockets`: one pocket, which joins its two ports at a weight of 5. */
export function onePocket() {
  const { graph } = problemOf(
    3,
    [
      [0, 2, 1],
      [1, 2, 4],
    ],
    [],
  );
  const pockets = noPockets();
  pockets.inside.add([2]);
  pockets.ports.add([0, 1]);
  return [graph, pockets, 0, 1];
}
