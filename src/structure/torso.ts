/** The torso is what is left of a graph when each pocket is replaced by a clique on its ports. */
import { Lists } from "../graph/lists.js";
import type { Problem } from "../problem/problem.js";
import type { int } from "../wasm/intrinsics.js";
import type { Pockets } from "./pockets.js";

export interface Torso {
  /** The graph's vertex for each of the torso's. */
  readonly vertices: Int32Array;
  /** The two ends of each edge in turn. */
  readonly ends: Int32Array;
  readonly pockets: Pockets;
  /** Each pocket's ports in the torso's numbering, without the terminals that belong to that pocket alone. */
  readonly cliques: Lists;
}

export function buildTorso(problem: Problem, pockets: Pockets): Torso {
  const { vertexCount, firstArc, arcHead } = problem.graph;
  const pocketOf = assignPockets(problem, pockets);
  const vertices: int[] = [];
  const local = new Int32Array(vertexCount).fill(-1);
  const ends: int[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (pocketOf[vertex] >= 0) continue;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      if (local[arcHead[arc]] >= 0) addEdge(ends, vertices.length, local[arcHead[arc]]);
    }
    local[vertex] = vertices.push(vertex) - 1;
  }
  const cliques = new Lists();
  for (let pocket = 0; pocket < pockets.ports.count; pocket++) {
    for (const port of pockets.ports.at(pocket)) {
      if (local[port] < 0) continue;
      for (let at = cliques.first[pocket]; at < cliques.end; at++)
        addEdge(ends, local[port], cliques.items[at]);
      cliques.push(local[port]);
    }
    cliques.close();
  }
  return { vertices: Int32Array.from(vertices), ends: Int32Array.from(ends), pockets, cliques };
}

function addEdge(ends: int[], a: int, b: int): void {
  ends.push(a);
  ends.push(b);
}

/** The pocket that has each vertex inside, or holds it as a terminal with no other neighbours; else -1. */
function assignPockets({ graph, isTerminal }: Problem, { inside, ports }: Pockets): Int32Array {
  const { vertexCount, firstArc, arcHead } = graph;
  const pocketOf = new Int32Array(vertexCount).fill(-1);
  for (let pocket = 0; pocket < inside.count; pocket++) {
    for (let at = inside.first[pocket]; at < inside.first[pocket + 1]; at++)
      pocketOf[inside.items[at]] = pocket;
  }
  const assigned = pocketOf.slice();
  for (let pocket = 0; pocket < ports.count; pocket++) {
    for (const port of ports.at(pocket)) {
      let arc = firstArc[port];
      while (arc < firstArc[port + 1] && pocketOf[arcHead[arc]] === pocket) arc++;
      if (isTerminal[port] && arc === firstArc[port + 1]) assigned[port] = pocket;
    }
  }
  return assigned;
}
