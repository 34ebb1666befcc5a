/**
 * A small multiway cut between many terminals consists of hubs. So the graph is rebuilt from its lowest
 * degrees up, and a vertex that would join two terminals stays out.
 */
import { range, sortByKey } from "../graph/arrays.js";
import type { Graph } from "../graph/graph.js";
import { UnionFind } from "../graph/union-find.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

/** A multiway cut of fewer vertices than there are terminals, in near-linear time. */
export function* findHubCut(problem: Problem, work: Work): Task<int[]> {
  const { graph, terminals } = problem;
  const degree = new Float64Array(graph.vertexCount);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) degree[vertex] = graph.degree(vertex);
  const builder = new Rebuilder(graph, problem.isTerminal.slice());
  const cut: int[] = [];
  for (const vertex of sortByKey(range(graph.vertexCount), degree)) {
    if (!builder.place(vertex)) cut.push(vertex);
    if (work.spend(2 + 2 * degree[vertex])) yield;
  }
  if (cut.length < terminals.length) return cut.reverse();
  cut.length = 0;
  for (let index = 1; index < terminals.length; index++) cut.push(terminals[index]);
  return cut;
}

class Rebuilder {
  private readonly sets: UnionFind;
  private readonly isPlaced: Uint8Array;

  /** `holdsTerminal` speaks of each set by its root. */
  constructor(
    private readonly graph: Graph,
    private readonly holdsTerminal: Uint8Array,
  ) {
    this.sets = new UnionFind(graph.vertexCount);
    this.isPlaced = new Uint8Array(graph.vertexCount);
  }

  /** False if the vertex would join two terminals. */
  place(vertex: int): boolean {
    const { sets, isPlaced, holdsTerminal } = this;
    const { firstArc, arcHead } = this.graph;
    const end = firstArc[vertex + 1];
    let terminalSet = holdsTerminal[vertex] ? vertex : -1;
    for (let arc = firstArc[vertex]; arc < end; arc++) {
      if (!isPlaced[arcHead[arc]]) continue;
      const set = sets.find(arcHead[arc]);
      if (!holdsTerminal[set] || set === terminalSet) continue;
      if (terminalSet >= 0) return false;
      terminalSet = set;
    }
    for (let arc = firstArc[vertex]; arc < end; arc++)
      if (isPlaced[arcHead[arc]]) sets.union(vertex, arcHead[arc]);
    isPlaced[vertex] = 1;
    if (terminalSet >= 0) holdsTerminal[sets.find(vertex)] = 1;
    return true;
  }
}
