import type { GaveUp, Stage, StopReason } from "../solve/options.js";
import type { VertexName } from "./errors.js";
import type { Snap } from "./network.js";

export interface Progress {
  /** What the solver is doing, for people to read. The wording may change between releases. */
  readonly stage: string;
  /** The objective of the best tree so far. */
  readonly objective: number;
  /** The same as `objective`, which in the classic problem is the tree's weight. */
  readonly weight: number;
  /** The best objective is at least this, and at most `upperBound`. */
  readonly lowerBound: number;
  readonly upperBound: number;
  /** (upperBound − lowerBound) / |objective|. Infinite if the objective is 0 and the bounds differ. */
  readonly gap: number;
  readonly seconds: number;
}

/** With a root, `source` is the end that is nearer to it. */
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
  /** Present if a certificate was asked for: whether one was found, and the checker has accepted it. */
  readonly certified?: boolean;
  /** Why there is no certificate. */
  readonly uncertifiedBecause?: string;
  /** The certificate's text. `--format json` leaves it out. */
  readonly certificate?: string;
  /** The last of these that applies. */
  readonly problem:
    | "classic"
    | "tree-cost"
    | "vertex-weighted"
    | "directed"
    | "group"
    | "prize-collecting"
    | "maximum-weight";
  /** Present if a larger objective is better. */
  readonly maximize?: true;
  /** Present if the tree had to follow the arcs' directions. */
  readonly directed?: true;
  readonly root?: VertexName;
  /** Present if the answer may be any number of trees. The objective counts it once for each. */
  readonly treeCost?: number;
  /** The weights of the edges and vertices plus the missed prizes. With `maximize`, the collected prizes less the weights. */
  readonly objective: number;
  /** The sum of the edges' weights. */
  readonly weight: number;
  /** The best objective is at least this, and at most `upperBound`. */
  readonly lowerBound: number;
  readonly upperBound: number;
  /** Present if weights had too many digits and were rounded: the bounds hold to within this. */
  readonly tolerance?: number;
  readonly terminals: readonly VertexName[];
  /** The terminals that `skipMissing` left out. */
  readonly missingTerminals?: readonly VertexName[];
  /** The vertex that each terminal point became. */
  readonly snaps?: readonly Snap[];
  /** With `forest` or `treeCost`, the number of trees. */
  readonly trees?: number;
  /** All vertices of the tree. There may be one, or none. */
  readonly vertices: readonly VertexName[];
  readonly edges: readonly SolutionEdge[];
  /** Each vertex that has a prize, whether the tree holds it or not. */
  readonly prizes?: readonly {
    readonly vertex: VertexName;
    readonly prize: number;
    readonly collected: boolean;
  }[];
  /** Each vertex of the tree that has a weight. */
  readonly vertexWeights?: readonly { readonly vertex: VertexName; readonly weight: number }[];
  readonly stages: readonly Stage[];
}
