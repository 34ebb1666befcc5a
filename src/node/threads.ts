/** Node's worker threads as the solver's helpers. */
import { readFileSync } from "node:fs";
import { provideThreads } from "../solve/threads/host.js";
import type { Channel, Spawn } from "../solve/threads/messages.js";
import { hasMachine, theModule } from "../wasm/machine.js";
import { loadBuiltin } from "./builtin.js";

/** What V8 reserves for a thread and its WebAssembly. Where it cannot, it may end the whole process. */
const ADDRESSES_PER_THREAD = 12e9;

interface Options {
  /** The file that a helper starts from, in place of the library's. */
  readonly helper?: string;
  /** Called when a helper has answered that leaves no core free. */
  readonly onCoresTaken?: () => void;
}

/** The helpers that have answered and not ended. */
let running = 0;

function spawn(receive: Parameters<Spawn>[0], { helper, onCoresTaken }: Options): Channel {
  const { Worker } = loadBuiltin<typeof import("node:worker_threads")>("node:worker_threads");
  const worker = new Worker(helper ?? new URL("./helper.js", import.meta.url), {
    execArgv: [],
    workerData: hasMachine() ? theModule() : undefined,
  });
  worker.once("message", () => {
    worker.on("exit", () => running--);
    if (++running + 1 >= countCores()) onCoresTaken?.();
  });
  worker.on("message", receive);
  worker.on("error", () => receive(undefined));
  worker.on("exit", () => receive(undefined));
  return { send: (message) => worker.postMessage(message), close: () => void worker.terminate() };
}

const countCores = (): number => loadBuiltin<typeof import("node:os")>("node:os").availableParallelism();

function grant(asked: number | undefined): number {
  const wanted = asked ?? countCores();
  return wanted === 1 ? 1 : Math.max(1, Math.min(wanted, Math.floor(addressLimit() / ADDRESSES_PER_THREAD)));
}

/** In bytes, as `ulimit -v` sets it on Linux. */
function addressLimit(): number {
  try {
    return Number(
      /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1"))?.[1] ?? Infinity,
    );
  } catch {
    return Infinity;
  }
}

export function useThreads(options: Options = {}): void {
  provideThreads({ spawn: (receive) => spawn(receive, options), grant });
}
