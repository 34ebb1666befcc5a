import type { GaveUp, Stage, StopReason } from "../solve/options.js";
import type { VertexName } from "./errors.js";
import type { Snap } from "./network.js";

export interface SolutionEdge {
  readonly source: VertexName;
  readonly target: VertexName;
  readonly weight: number;
  /** The edge's position among the input's edges, from 0: it tells parallel edges apart. */
  readonly index: number;
  /** The edge's line in the file, where the format has lines. */
  readonly line?: number;
}

/** An answer in the user's names and units. Plain data: `--format json` prints it. */
export interface Solution {
  readonly status: "optimal" | "feasible";
  /** Why a feasible answer has no proof. */
  readonly stoppedBy?: StopReason;
  /**
   * The engines or stages that gave up on a feasible answer, and why. `stoppedBy` is "memory-limit" whatever their
   * reasons.
   */
  readonly gaveUp?: readonly GaveUp[];
  readonly weight: number;
  readonly lowerBound: number;
  /** Present if weights had too many digits and were rounded: no tree is lighter than `lowerBound` minus this. */
  readonly tolerance?: number;
  readonly terminals: readonly VertexName[];
  /** The terminals that `skipMissing` left out. */
  readonly missingTerminals?: readonly VertexName[];
  /** The vertex that each terminal point became. */
  readonly snaps?: readonly Snap[];
  /** With `forest`, the number of trees. */
  readonly trees?: number;
  readonly edges: readonly SolutionEdge[];
  readonly stages: readonly Stage[];
}
