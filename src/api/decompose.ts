import { type NamedDecomposition, nameDecomposition, warnOfOmitted } from "../model/decomposition.js";
import { InputError } from "../model/errors.js";
import { type Task, Work } from "../runtime/work.js";
import type { Decomposition } from "../structure/decomposition.js";
import { decomposeWithGuarantee } from "../structure/guaranteed.js";
import { Parameters } from "../structure/parameters.js";
import { findDecompositionFault } from "../structure/validate.js";
import { ownDecomposition } from "./hints.js";
import { type GraphInput, type Instance, type InstanceOptions, toStructureInstance } from "./instance.js";
import { checkLimits, type LimitReached, type Limits, runWithin } from "./limits.js";

export interface DecomposeOptions extends InstanceOptions, Limits {
  /** A whole number k: return a width of at most 4k + 4, or null as the proof that the K-free treewidth is above k. */
  readonly guarantee?: number;
}

export interface DecomposeResult extends NamedDecomposition {
  /** Set if a limit ended the search. The decomposition is valid, but no guarantee holds for its width. */
  readonly stoppedBy?: LimitReached;
}

/** Ticks that the fast finder spends on improving its first decomposition. */
const EFFORT = 3e7;

/** A tree K-free decomposition. */
export async function decompose(
  input: GraphInput,
  options: DecomposeOptions = {},
): Promise<DecomposeResult | null> {
  const instance = toStructureInstance(input, options);
  return (await decomposeInstance(instance, options))?.result ?? null;
}

export async function decomposeInstance(
  instance: Instance,
  options: DecomposeOptions,
): Promise<{ result: DecomposeResult; decomposition: Decomposition } | undefined> {
  const { network, problem } = instance;
  const { guarantee } = options;
  checkLimits(options);
  if (guarantee !== undefined && !(Number.isSafeInteger(guarantee) && guarantee >= 0)) {
    throw new InputError(`guarantee is ${guarantee}; expected a whole number, 0 or more`);
  }
  if (problem.terminals.length === 0)
    options.onWarning?.("there are no terminals, so every vertex is free; --terminals names them");
  warnOfOmitted(network, options.onWarning);
  const work = new Work();
  const parameters = new Parameters(problem, work);
  let decomposition: Decomposition | undefined;
  function* search(): Task {
    if (guarantee !== undefined) {
      decomposition = yield* decomposeWithGuarantee(problem, guarantee, work);
      return;
    }
    const own = ownDecomposition(instance, options);
    if (own) parameters.offerDecomposition(own);
    yield* parameters.findFirstCut();
    yield* parameters.findKFree(EFFORT);
    decomposition = parameters.kFree;
  }
  const stoppedBy = await runWithin(search(), network, options);
  if (stoppedBy) decomposition = parameters.kFree;
  if (!decomposition) return undefined;
  if (findDecompositionFault(problem, decomposition)) throw new Error("the decomposition is not valid");
  return {
    decomposition,
    result: { ...nameDecomposition(network, decomposition), ...(stoppedBy && { stoppedBy }) },
  };
}
