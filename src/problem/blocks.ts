/** The blocks of a graph: its largest parts that no single vertex cuts in two (Hopcroft and Tarjan, 1973). */
import type { int } from "../wasm/intrinsics.js";
import type { Problem } from "./problem.js";

export interface Block {
  readonly edges: Int32Array;
  /** The block's own terminals, and its cut vertices that lead to other terminals. */
  readonly terminals: Int32Array;
}

/** Returns the blocks that a Steiner tree must use. The tree is the union of one Steiner tree of each block. */
export function findBlocks({ graph, terminals, isTerminal }: Problem): Block[] {
  const { vertexCount, firstArc, arcHead, arcEdge } = graph;
  const depth = new Int32Array(vertexCount).fill(-1);
  const low = new Int32Array(vertexCount);
  const nextArc = firstArc.slice();
  const path = new Int32Array(vertexCount);
  const edges = new Int32Array(graph.edgeCount);
  const vertices = new Int32Array(vertexCount);
  // The heights of the two stacks when the search entered a vertex.
  const edgeMark = new Int32Array(vertexCount);
  const vertexMark = new Int32Array(vertexCount);
  const isNeeded = isTerminal.slice();
  const blocks: Block[] = [];
  let edgeCount = 0;
  let count = 0;
  path[0] = terminals[0];
  depth[terminals[0]] = 0;
  for (let top = 0; top > 0 || nextArc[path[0]] < firstArc[path[0] + 1]; ) {
    const vertex = path[top];
    if (nextArc[vertex] < firstArc[vertex + 1]) {
      const arc = nextArc[vertex]++;
      const head = arcHead[arc];
      if (depth[head] < 0) {
        path[++top] = head;
        depth[head] = low[head] = top;
        edgeMark[head] = edgeCount;
        vertexMark[head] = count;
        vertices[count++] = head;
      } else if (depth[head] < top) {
        low[vertex] = Math.min(low[vertex], depth[head]);
        edges[edgeCount++] = arcEdge[arc];
      }
      continue;
    }
    const parent = path[--top];
    low[parent] = Math.min(low[parent], low[vertex]);
    if (low[vertex] < top) continue;
    const needed: int[] = [parent];
    for (let i = vertexMark[vertex]; i < count; i++) if (isNeeded[vertices[i]]) needed.push(vertices[i]);
    if (needed.length > 1) {
      isNeeded[parent] = 1;
      blocks.push({ edges: edges.slice(edgeMark[vertex], edgeCount), terminals: Int32Array.from(needed) });
    }
    edgeCount = edgeMark[vertex];
    count = vertexMark[vertex];
  }
  return blocks;
}
