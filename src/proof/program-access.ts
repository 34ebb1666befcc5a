/** What the prover needs to read and set in a relaxation that stays in WebAssembly. */
import type { Formulation } from "../bounds/relaxation/formulation.js";
import type { Proximal } from "../bounds/relaxation/proximal.js";
import type { int } from "../wasm/intrinsics.js";

export function rootOf(formulation: Formulation): int {
  return formulation.root;
}

/** The columns' bounds follow at the next `enterChoices`. */
export function fixArcsAs(formulation: Formulation, isFixed: Uint8Array): void {
  formulation.isFixed.set(isFixed);
}

/** Returns the multipliers of the rows that `tightRows` returns. */
export function tightDuals({ rows, duals }: Proximal): Float64Array {
  const tight: number[] = [];
  for (let row = 0; row < rows.count; row++)
    if (row < rows.equations || duals[row] > 0) tight.push(duals[row]);
  return Float64Array.from(tight);
}
