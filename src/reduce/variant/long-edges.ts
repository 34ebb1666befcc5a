/**
 * The special distance test with prizes (Uchoa, 2006; Rehfeldt and Koch, 2020). An edge is not needed if another path
 * joins its ends, and no stretch of that path costs more than the edge, net of the values of its inner vertices: if the
 * edge is taken out of a tree, one such stretch joins the two parts again. With directions, the whole path counts, and
 * prizes do not. Ties are allowed, as each edge goes before the next is tested.
 */
import { Heap } from "../../graph/heap.js";
import type { Problem } from "../../problem/problem.js";
import type { Variant } from "../../problem/variant.js";
import { TESTS } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";
import type { Edits } from "../edits.js";

export function* deleteLongArcs(problem: Problem, edits: Edits, work: Work): Task {
  const search = new StretchSearch(problem, edits);
  for (let vertex = 0; vertex < problem.graph.vertexCount; vertex++)
    if (work.spend(search.testArcsOf(vertex))) yield;
}

class StretchSearch {
  /** For each arc, the weight of its edge in that direction; infinite once it is gone. */
  private readonly weight: Float64Array;
  /** What passing through each vertex takes off the length of a stretch. */
  private readonly gain: Float64Array;
  /** For the path to each vertex: its longest stretch, and the longest of those that end at the vertex. */
  private readonly longest: Float64Array;
  private readonly last: Float64Array;
  /** The arc from the centre to each vertex that is still to be tested, or -1. */
  private readonly direct: Int32Array;
  /** Stamps that say in whose search each vertex was labelled and scanned. */
  private readonly labelledBy: Int32Array;
  private readonly scannedBy: Int32Array;
  private readonly heap: Heap;

  constructor(
    private readonly problem: Problem,
    private readonly edits: Edits,
  ) {
    const { graph, isTerminal } = problem;
    const { vertexCount, arcEdge, arcHead } = graph;
    const variant = problem.variant as Variant;
    const weight = new Float64Array(arcEdge.length);
    const gain = variant.value.slice();
    for (let arc = 0; arc < weight.length; arc++)
      weight[arc] = edits.isDeleted[arcEdge[arc]]
        ? Infinity
        : variant.weightInto(graph, arcEdge[arc], arcHead[arc]);
    for (const arc of edits.closedArcs) weight[arc] = Infinity;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (variant.isDirected) gain[vertex] = Math.min(0, gain[vertex]);
      else if (isTerminal[vertex]) gain[vertex] = Infinity;
    }
    this.weight = weight;
    this.gain = gain;
    this.longest = new Float64Array(vertexCount);
    this.last = new Float64Array(vertexCount);
    this.direct = new Int32Array(vertexCount);
    this.labelledBy = new Int32Array(vertexCount).fill(-1);
    this.scannedBy = new Int32Array(vertexCount).fill(-1);
    this.heap = new Heap(vertexCount);
  }

  /** Returns the ticks that it took. */
  testArcsOf(centre: int): int {
    const { weight, gain, longest, last, direct, labelledBy, scannedBy, heap } = this;
    const { firstArc, arcHead } = this.problem.graph;
    let radius: number = 0;
    let scanned = 0;
    scannedBy[centre] = centre;
    for (let arc = firstArc[centre]; arc < firstArc[centre + 1]; arc++)
      if (weight[arc] < Infinity) radius = Math.max(radius, weight[arc]);
    for (let arc = firstArc[centre]; arc < firstArc[centre + 1]; arc++) {
      const head = arcHead[arc];
      if (weight[arc] === Infinity || labelledBy[head] === centre) continue;
      this.label(centre, head, weight[arc], weight[arc], radius);
      direct[head] = arc;
    }
    const budget = TESTS.arcsPerLongArc * (firstArc[centre + 1] - firstArc[centre]);
    while (heap.size > 0 && scanned < budget) {
      const vertex = heap.pop();
      const onward = Math.max(0, last[vertex] - gain[vertex]);
      const end = Math.min(firstArc[vertex + 1], firstArc[vertex] + budget);
      scannedBy[vertex] = centre;
      scanned += end - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < end; arc++) {
        const head = arcHead[arc];
        const stretch = onward + weight[arc];
        const key = Math.max(longest[vertex], stretch);
        if (key > radius || scannedBy[head] === centre) continue;
        if (labelledBy[head] !== centre) direct[head] = -1;
        else if (key > longest[head] || (key === longest[head] && direct[head] < 0)) continue;
        if (direct[head] >= 0) this.remove(direct[head]);
        direct[head] = -1;
        this.label(centre, head, key, stretch, radius);
      }
    }
    heap.clear();
    return 2 * scanned + 6 * (firstArc[centre + 1] - firstArc[centre]) + 4;
  }

  private label(centre: int, vertex: int, longest: number, last: number, radius: number): void {
    this.labelledBy[vertex] = centre;
    this.longest[vertex] = longest;
    this.last[vertex] = last;
    if (last - this.gain[vertex] <= radius) this.heap.push(vertex, longest);
  }

  private remove(arc: int): void {
    const { arcEdge, arcTwin } = this.problem.graph;
    this.weight[arc] = Infinity;
    if ((this.problem.variant as Variant).isDirected) this.edits.closeArc(arc);
    else {
      this.weight[arcTwin[arc]] = Infinity;
      this.edits.deleteEdge(arcEdge[arc]);
    }
  }
}
