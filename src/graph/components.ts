import type { int } from "../wasm/intrinsics.js";
import type { Graph } from "./graph.js";

/** The connected components of a graph without some of its vertices. */
export interface Components {
  readonly count: int;
  /** Each vertex's component, or -1 for a removed vertex. */
  readonly componentOf: Int32Array;
  /** Component c is `members[first[c] … first[c + 1] - 1]`. */
  readonly members: Int32Array;
  readonly first: readonly int[];
}

export function findComponents(graph: Graph, removed: Uint8Array): Components {
  const { vertexCount, firstArc, arcHead } = graph;
  const componentOf = new Int32Array(vertexCount).fill(-1);
  const members = new Int32Array(vertexCount);
  const first: int[] = [0];
  let end = 0;
  for (let seed = 0; seed < vertexCount; seed++) {
    if (componentOf[seed] >= 0 || removed[seed]) continue;
    const component = first.length - 1;
    componentOf[seed] = component;
    members[end++] = seed;
    for (let next = end - 1; next < end; next++) {
      const vertex = members[next];
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        if (componentOf[head] >= 0 || removed[head]) continue;
        componentOf[head] = component;
        members[end++] = head;
      }
    }
    first.push(end);
  }
  return { count: first.length - 1, componentOf, members, first };
}
