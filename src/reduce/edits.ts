import type { Graph } from "../graph/graph.js";
import { type int, Shared } from "../wasm/intrinsics.js";

/** What one pass of a rule has found. All of it must hold together, for one and the same best tree. */
export class Edits extends Shared {
  /** Edges that are not in the tree. */
  readonly isDeleted: Uint8Array;
  /** Edges that are in the tree. */
  readonly contracted: int[] = [];
  /** Vertices at which the tree does not branch. No two are neighbours. */
  readonly replaced: int[] = [];
  /**
   * The pairs of edges by which the tree may pass through the replaced vertices, flattened. Each pair becomes one new
   * edge.
   */
  readonly shortcuts: int[] = [];
  /** With directions: arcs that are not in the tree. */
  readonly closedArcs: int[] = [];
  /** With a `Variant`: vertices that are in the tree. */
  readonly required: int[] = [];
  count: int = 0;

  constructor(graph: Graph) {
    super();
    this.isDeleted = new Uint8Array(graph.edgeCount);
  }

  deleteEdge(edge: int): void {
    this.count += 1 - this.isDeleted[edge];
    this.isDeleted[edge] = 1;
  }

  contract(edge: int): void {
    this.count++;
    this.contracted.push(edge);
  }

  closeArc(arc: int): void {
    this.count++;
    this.closedArcs.push(arc);
  }

  require(vertex: int): void {
    this.count++;
    this.required.push(vertex);
  }

  replace(vertex: int, pairs: readonly int[]): void {
    this.count++;
    this.replaced.push(vertex);
    for (const edge of pairs) this.shortcuts.push(edge);
  }
}
