/** Settings of V8 for a process that is the command's own. */
import { hasMachine } from "../wasm/machine.js";
import { loadBuiltin } from "./builtin.js";

/**
 * V8 optimises JavaScript on threads of its own, which take their time from the solver's once no core is free. Most
 * of it goes into inlining, and that gains nothing where the hot loops are WebAssembly. The flag holds for the whole
 * process, so the library must not set it. Threads that start later cannot use a code cache.
 */
export function calmCompiler(): void {
  if (hasMachine())
    loadBuiltin<typeof import("node:v8")>("node:v8").setFlagsFromString("--no-turbo-inlining");
}
