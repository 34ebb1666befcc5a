import { findComponents } from "./compiled.js";
import type { Graph } from "./graph.js";

/** Returns the terminals, grouped by connected component. A tree exists if there is at most one group. */
export function terminalGroups(graph: Graph, terminals: Int32Array): number[][] {
  const { componentOf } = findComponents(graph, new Uint8Array(graph.vertexCount));
  const groups = new Map<number, number[]>();
  for (const terminal of terminals) {
    const group = groups.get(componentOf[terminal]);
    if (group) group.push(terminal);
    else groups.set(componentOf[terminal], [terminal]);
  }
  return [...groups.values()];
}
