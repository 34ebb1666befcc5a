/** Which engines `auto` runs, from when on, and with what share of the work. The reductions have about as much while they gain. */

import { branchAndBound } from "../engines/branch-and-bound/index.js";
import { branchAndCut } from "../engines/branch-and-cut/index.js";
import { dreyfusWagner } from "../engines/dreyfus-wagner.js";
import type { Engine } from "../engines/engine.js";
import { kFree } from "../engines/k-free/index.js";
import { multiwayCut } from "../engines/multiway-cut/index.js";
import { prunedSubsets } from "../engines/pruned-subsets/index.js";

/** How far a search has come. */
export const Phase = { start: 0, pockets: 1, bounded: 2, hard: 3 } as const;

export interface EngineConfig {
  readonly engine: Engine;
  /** The phase from which the engine is considered. */
  readonly from: number;
  /** Whether it is considered in that phase alone. */
  readonly isOnce?: boolean;
  /** Whether it also runs within heuristics, where there is no time for a slow start. */
  readonly isLight: boolean;
  /** For an engine that cannot predict its work: its share while it seems close to the end. */
  readonly share?: number;
  /** With what power of the kernel's size its work would shrink if it started again. Some reduce as they go. */
  readonly power?: number;
}

export const LINEUP: readonly EngineConfig[] = [
  { engine: dreyfusWagner, from: Phase.start, isLight: true },
  { engine: kFree, from: Phase.pockets, isLight: true },
  { engine: multiwayCut, from: Phase.pockets, isOnce: true, isLight: false },
  { engine: prunedSubsets, from: Phase.bounded, isLight: true, share: 4, power: 2 },
  { engine: branchAndCut, from: Phase.bounded, isLight: false, share: 4.2, power: 0.6 },
  { engine: branchAndBound, from: Phase.hard, isLight: false, share: 5 },
];
