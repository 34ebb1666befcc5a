// Helper threads within the test's own thread, whose speed and death a test can choose.
import { Random } from "../../src/graph/random.ts";
import { Helper } from "../../src/solve/threads/helper.ts";

/**
 * Each report takes up to `delay` milliseconds more. A helper dies in place of its report number
 * `diesAt`, counted from 0; with -1 it cannot be started. `orders` lists all that were sent.
 */
export function fakeThreads({ delay = 0, diesAt = Infinity, seed = 0 } = {}) {
  const random = new Random(seed);
  const host = { orders: [], errors: [], running: 0, deaths: 0, grant: (asked = 1) => asked };
  host.spawn = (receive) => {
    if (diesAt < 0) {
      host.deaths++;
      throw new Error("no thread to be had");
    }
    const helper = new Helper();
    let queue = Promise.resolve();
    let reports = 0;
    let isOver = false;
    const die = () => {
      isOver = true;
      host.deaths++;
      receive(undefined);
    };
    const answer = async (order) => {
      if (delay > 0 && !isOver) await new Promise((resolve) => setTimeout(resolve, random.below(delay + 1)));
      if (isOver) return;
      if (reports++ === diesAt) die();
      else receive(structuredClone(await helper.carryOut(order)));
    };
    host.running++;
    return {
      send(order) {
        const copy = structuredClone(order);
        host.orders.push(copy);
        queue = queue
          .then(() => answer(copy))
          .catch((error) => {
            host.errors.push(error);
            die();
          });
      },
      close() {
        isOver = true;
        host.running--;
      },
    };
  };
  return host;
}
