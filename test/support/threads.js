// Worker threads within the test's own thread, whose speed and death a test can choose.
import { Random } from "../../src/graph/random.ts";
import { Work } from "../../src/runtime/work.ts";
import { Worker } from "../../src/solve/parallel/worker.ts";
import { noPockets } from "../../src/structure/pockets.ts";
import { problemOf } from "./problems.js";

/**
 * An idle helper wakes up to `delay` milliseconds late, and a busy one sees new letters at random times.
 * A helper dies in place of its report number `diesAt`, counted from 0; with -1 it cannot be started.
 * `orders` lists all that were sent, and `favours` counts the subtasks that the main thread has done.
 */
export function fakeThreads({ delay = 0, diesAt = Infinity, seed = 0 } = {}) {
  const random = new Random(seed);
  const host = { orders: [], favours: 0, errors: [], running: 0, deaths: 0, grant: (asked = 1) => asked };
  host.spawn = (receive) => {
    if (diesAt < 0) {
      host.deaths++;
      throw new Error("no thread to be had");
    }
    const mail = [];
    let queue = Promise.resolve();
    let reports = 0;
    let isOver = false;
    const die = () => {
      isOver = true;
      host.deaths++;
      receive(undefined);
    };
    const wake = async () => {
      if (delay > 0 && !isOver) await new Promise((resolve) => setTimeout(resolve, random.below(delay + 1)));
      while (mail.length > 0 && !isOver) await helper.take(mail.shift());
    };
    const fail = (error) => {
      host.errors.push(error);
      die();
    };
    const helper = new Worker({
      poll: () => (random.below(4) === 0 ? mail.shift() : undefined),
      send(reply) {
        if (isOver) return;
        if (reports++ === diesAt) die();
        else receive(structuredClone(reply));
      },
    });
    host.running++;
    return {
      send(message) {
        const copy = structuredClone(message);
        if ("answer" in copy) {
          host.favours++;
          setTimeout(() => isOver || helper.take(copy).catch(fail), random.below(delay + 1));
          return;
        }
        host.orders.push(copy.order);
        mail.push(copy);
        if (mail.length === 1) queue = queue.then(wake).catch(fail);
      },
      close() {
        isOver = true;
        host.running--;
      },
    };
  };
  return host;
}

/** A executors that takes part in any problem. It does a subtask on copies of its arguments, and counts them in `subtasks`. */
export function eagerExecutors(size) {
  const executors = { subtasks: 0, available: () => executors.all };
  const submit = (subtask, args) => {
    const work = new Work();
    const task = subtask(...structuredClone(args), work);
    executors.subtasks++;
    return {
      wait: () => task,
      drop: () => task.return(),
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
