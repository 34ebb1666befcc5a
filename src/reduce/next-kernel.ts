import type { Kernel } from "../problem/reduced-problem.js";
import type { Task, Work } from "../runtime/work.js";
import { applyEdits, applyVariantEdits } from "./compiled.js";
import type { Edits } from "./edits.js";

/** Applies the edits, and with `byDegree` the degree rules. Returns undefined if the terminals are disconnected. */
export function* nextKernel(
  kernel: Kernel,
  edits: Edits,
  byDegree: boolean,
  work: Work,
): Task<Kernel | undefined> {
  const core = yield* (kernel.problem.variant ? applyVariantEdits : applyEdits)(
    kernel,
    edits,
    byDegree,
    work,
  );
  return core ? { ...core, history: [...kernel.history, core.unions] } : undefined;
}
