/** Node multiway cuts: sets of vertices, terminals allowed, without which no two terminals are connected. */
import { findComponents } from "../graph/compiled.js";
import type { Graph } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";

/** Two terminals that stay connected without the `removed` vertices; undefined if those are a multiway cut. */
export function findJoinedTerminals(
  { graph, terminals }: Problem,
  removed: Uint8Array,
): [number, number] | undefined {
  const { count, componentOf } = findComponents(graph, removed);
  const terminalIn = new Int32Array(count).fill(-1);
  for (const terminal of terminals) {
    const component = componentOf[terminal];
    if (component < 0) continue;
    if (terminalIn[component] >= 0) return [terminalIn[component], terminal];
    terminalIn[component] = terminal;
  }
  return undefined;
}

/** For each vertex, whether it is one of `vertices`. */
export function maskOf({ vertexCount }: Graph, vertices: Iterable<number>): Uint8Array {
  const mask = new Uint8Array(vertexCount);
  for (const vertex of vertices) mask[vertex] = 1;
  return mask;
}
