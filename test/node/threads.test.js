import { EventEmitter } from "node:events";
import { expect, test, vi } from "vitest";
import { useThreads } from "../../src/node/threads.ts";
import { provideThreads } from "../../src/solve/threads/host.ts";

const workers = [];

class Worker extends EventEmitter {
  constructor() {
    super();
    workers.push(this);
  }
}

vi.mock("../../src/solve/threads/host.ts", () => ({ provideThreads: vi.fn() }));
vi.mock("../../src/node/builtin.ts", () => ({
  loadBuiltin: () => ({ Worker, availableParallelism: () => 3 }),
}));

test("the cores count as taken only while running helpers leave none free", () => {
  const onCoresTaken = vi.fn();
  useThreads({ onCoresTaken });
  const [{ spawn }] = provideThreads.mock.lastCall;
  const start = () => {
    spawn(() => {});
    return workers.at(-1);
  };

  const first = start();
  first.emit("message");
  start().emit("exit");
  first.emit("exit");
  start().emit("message");
  const last = start();
  expect(onCoresTaken).not.toHaveBeenCalled();

  last.emit("message");
  expect(onCoresTaken).toHaveBeenCalledOnce();
});
