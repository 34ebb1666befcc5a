import type { Problem } from "../../problem/problem.js";

/**
 * Marks the terminals whose edges are so heavy that a tree lighter than `upper` has only one of them, as where a
 * terminal stands for a group of vertices. Every terminal pays at least for its lightest edge, or for half of it if
 * that leads to another terminal.
 */
export function findLeaves({ graph, terminals, isTerminal }: Problem, upper: number): Uint8Array {
  const least = new Float64Array(graph.vertexCount).fill(Infinity);
  let room = upper;
  for (const terminal of terminals) {
    for (let arc = graph.firstArc[terminal]; arc < graph.firstArc[terminal + 1]; arc++) {
      least[terminal] = Math.min(
        least[terminal],
        Math.floor(graph.arcWeight[arc] / (1 + isTerminal[graph.arcHead[arc]])),
      );
    }
    room -= least[terminal];
  }
  const isLeaf = new Uint8Array(graph.vertexCount);
  for (const terminal of terminals) if (least[terminal] >= room) isLeaf[terminal] = 1;
  return isLeaf;
}
