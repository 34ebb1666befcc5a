import type { int } from "../wasm/intrinsics.js";
import type { Problem } from "./problem.js";

/** The part of a `Kernel` that compiled code sees: all but the unions of traces from earlier kernels. */
export interface KernelCore {
  readonly problem: Problem;
  /** The traces of the original edges that each edge stands for, and of those that are fixed in the tree. */
  readonly edgeTrace: Int32Array;
  readonly fixedTrace: int;
  readonly fixedWeight: number;
  /** With a `Variant`: the original edges that come with each vertex. Otherwise empty. */
  readonly vertexTrace: Int32Array;
  /** With a `Variant`: the best tree that the step to this kernel has ruled out, and its weight, or infinity. */
  readonly spareTrace: int;
  readonly spareWeight: number;
  /** For each vertex, one of the original vertices that it stands for. */
  readonly origin: Int32Array;
  /** For each edge, replaced vertices that it passes through, as `reduce/bypassed.ts` says. */
  readonly bypassed: Int32Array;
  /** The unions of traces that are new in this kernel, and the number of unions in all kernels so far. */
  readonly unions: Int32Array;
  readonly unionCount: int;
}
