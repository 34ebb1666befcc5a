import { onTestFinished } from "vitest";
import * as tuning from "../../src/runtime/tuning.ts";

/** A copy of the table as the solver ships it. */
export const DEFAULTS = Object.fromEntries(
  Object.entries(tuning).map(([name, group]) => [name, { ...group }]),
);

function apply(changes) {
  for (const [name, group] of Object.entries(tuning)) Object.assign(group, DEFAULTS[name], changes[name]);
}

/** Sets the table to its defaults with these changes, until the test ends. WebAssembly keeps the defaults. */
export function retune(changes) {
  apply(changes);
  onTestFinished(() => apply({}));
}
