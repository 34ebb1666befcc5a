/** Node's worker threads as the solver's helpers. */
import { provideThreads } from "../solve/threads/host.js";
import type { Spawn } from "../solve/threads/messages.js";
import { theModule } from "../wasm/machine.js";
import { loadBuiltin } from "./builtin.js";

const spawn: Spawn = (receive) => {
  const { Worker } = loadBuiltin<typeof import("node:worker_threads")>("node:worker_threads");
  const worker = new Worker(new URL("./helper.js", import.meta.url), {
    execArgv: [],
    workerData: theModule(),
  });
  worker.on("message", receive);
  worker.on("error", () => receive(undefined));
  worker.on("exit", () => receive(undefined));
  return { send: (order) => worker.postMessage(order), close: () => void worker.terminate() };
};

export function useThreads(): void {
  provideThreads({
    spawn,
    cores: () => loadBuiltin<typeof import("node:os")>("node:os").availableParallelism(),
  });
}
