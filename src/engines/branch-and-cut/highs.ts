/** Loads the LP solver, HiGHS compiled to WebAssembly, once and only when it is needed. */
import type { Highs } from "highs";
import type { Task } from "../../runtime/work.js";
import { OutOfReach } from "../../wasm/limit.js";

/** The heap of HiGHS ends at 2 GB. Some of that is lost between its allocations. */
export const HIGHS_MEMORY = 1.5e9;

let binary: Uint8Array | undefined;
let loading: Promise<void> | undefined;
let loaded: Highs | Error | undefined;

/** Supplies the solver's WebAssembly file where it cannot be fetched, as in a page opened from disk. */
export function provideHighsBinary(bytes: Uint8Array): void {
  binary = bytes;
}

export function* loadHighs(): Task<Highs> {
  loading ??= import("highs")
    .then(async (module) => {
      // The package's types describe its CommonJS form.
      const load = module.default as unknown as typeof module.default.default;
      loaded = await load(binary && (await instantiating(binary)));
    })
    .catch((error: Error) => {
      loaded = error;
    });
  yield loading;
  if (!loaded || loaded instanceof Error)
    throw new OutOfReach(`its LP solver did not load: ${loaded?.message}`);
  return loaded;
}

/**
 * Every call of HiGHS goes through this. An error, such as a full heap, becomes `OutOfReach`, so that the first-order
 * method takes over. It may have left the module unusable, so the next search loads a new one.
 */
export function callHighs<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    loading = undefined;
    throw new OutOfReach(`its LP solver failed: ${(error as Error)?.message ?? error}`);
  }
}

/** The loader ignores its documented `wasmBinary`, but heeds this hook of Emscripten's. */
async function instantiating(bytes: Uint8Array): Promise<object> {
  const compiled = await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
  return {
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) =>
      receive(new WebAssembly.Instance(compiled, imports)),
  };
}
