/** Settings of V8 for a process that is the command's own. */
import { hasMachine } from "../wasm/machine.js";
import { loadBuiltin } from "./builtin.js";

/**
 * V8 optimises JavaScript and collects garbage on threads of its own, which take their time from the solver's once no
 * core is free. Where the hot loops are WebAssembly, inlining gains nothing, and only the hottest functions repay being
 * optimised. The flags hold for the whole process, so the library must not set them. Threads that start later cannot
 * use a code cache.
 */
export function calmCompiler(): void {
  if (!hasMachine()) return;
  const { setFlagsFromString } = loadBuiltin<typeof import("node:v8")>("node:v8");
  setFlagsFromString("--no-turbo-inlining --no-parallel-scavenge");
  // Later versions lack this flag, and would say so on standard error.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=3000000");
}
