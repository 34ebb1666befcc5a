import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { useThreads } from "../../src/node/threads.ts";
import { provideThreads } from "../../src/solve/parallel/host.ts";

const workers = [];

class Worker extends EventEmitter {
  constructor() {
    super();
    workers.push(this);
  }

  terminate = vi.fn();
}

vi.mock("node:fs", () => ({ readFileSync: vi.fn() }));
vi.mock("../../src/solve/parallel/host.ts", () => ({ provideThreads: vi.fn() }));
vi.mock("../../src/node/builtin.ts", () => ({
  loadBuiltin: () => ({ Worker, availableParallelism: () => 3 }),
}));

test.each([
  [
    "cannot be sent",
    (worker, channel) => {
      worker.postMessage = () => structuredClone(() => {});
      channel.send({});
    },
  ],
  ["cannot be read", (worker) => worker.emit("messageerror", new Error("out of memory"))],
])("a message that %s ends the worker, and counts as its death", (_, lose) => {
  useThreads();
  const receive = vi.fn();
  const channel = provideThreads.mock.lastCall[0].spawn(receive);
  lose(workers.at(-1), channel);
  expect(workers.at(-1).terminate).toHaveBeenCalled();
  expect(receive.mock.calls).toEqual([[undefined]]);
});

test.each([
  ["unlimited", "unlimited", 8],
  [4e8, "unlimited", 1],
  [3e9, "unlimited", 3],
  [3e9, 25e9, 2],
])("with %s bytes of data and %s of addresses, a run gets %i of 8 threads", (data, addresses, threads) => {
  readFileSync.mockReturnValue(
    `Max data size  ${data}  unlimited\nMax address space  ${addresses}  unlimited\n`,
  );
  useThreads();
  expect(provideThreads.mock.lastCall[0].grant(8)).toBe(threads);
});
