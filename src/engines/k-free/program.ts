/** The dynamic program of Theorem 1.2, run along a schedule. An edge enters when its first end is forgotten. */

import { range } from "../../graph/arrays.js";
import { SubgraphCutter } from "../../graph/subgraph.js";
import { joinPorts } from "../../graph/subset-trees.js";
import { itemsOf } from "../../graph/traces.js";
import type { Problem } from "../../problem/problem.js";
import type { SharedBounds } from "../../problem/shared-bounds.js";
import { K_FREE } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import { closeScope, type int, openScope } from "../../wasm/intrinsics.js";
import { LeafSolver } from "./leaf.js";
import { Operations } from "./operations.js";
import { RankReducer } from "./rank-reduction.js";
import type { Schedule } from "./schedule.js";
import type { Table } from "./table.js";

/**
 * Returns the edges of an optimal tree, or null if none is lighter than `shared.upper`. `weights` comes from
 * `weighLeaves`.
 */
export function* runProgram(
  problem: Problem,
  schedule: Schedule,
  weights: Float64Array,
  memory: number,
  shared: SharedBounds,
  work: Work,
): Task<Int32Array | null> {
  const program = new Program(problem, schedule, memory, work);
  const items = yield* program.run(weights, shared);
  return items ? yield* edgesOf(problem, schedule, items, work) : null;
}

class Program {
  private readonly operations: Operations;
  private readonly reducer: RankReducer;
  private readonly isForgotten: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly schedule: Schedule,
    memory: number,
    private readonly work: Work,
  ) {
    this.operations = new Operations(work, memory, !problem.graph.weight.includes(0), schedule.slotCount);
    this.reducer = new RankReducer(schedule.slotCount);
    this.isForgotten = new Uint8Array(problem.graph.vertexCount);
  }

  /**
   * Returns the items of an optimal tree, or null. Items below the edge count are edges, and the others are trees of
   * leaves.
   */
  *run(weights: Float64Array, shared: SharedBounds): Task<Int32Array | null> {
    const { problem, schedule, operations, work } = this;
    const { parent, leafOf, forgotten } = schedule;
    const leaves = new LeafSolver(schedule, weights, problem.graph.edgeCount, operations, this.reducer);
    const joined = new Array<Table | null>(parent.length).fill(null);
    for (let step = parent.length - 1; step >= 0; step--) {
      operations.weightLimit = shared.upper;
      let table: Table | null = joined[step];
      if (leafOf[step] >= 0)
        table = yield* this.join(table, yield* leaves.table(leafOf[step], problem.isTerminal, work));
      for (let at = forgotten.first[step]; at < forgotten.first[step + 1]; at++)
        table = yield* this.forget(table ? table : operations.unit(), forgotten.items[at]);
      if (!table) continue;
      if (table.size === 0) return null;
      if (step === 0) joined[0] = table;
      else joined[parent[step]] = yield* this.join(joined[parent[step]], table);
      if (work.spend(100)) yield;
    }
    // Only the root terminal is left, so there is one row.
    const trace = (joined[0] as Table).trace(0, operations.traces);
    return itemsOf([operations.traces.unions], new Int32Array(1).fill(trace));
  }

  private *join(a: Table | null, b: Table): Task<Table> {
    if (!a) return b;
    yield* this.reducer.reduce(a, K_FREE.joinSlack, this.work);
    yield* this.reducer.reduce(b, K_FREE.joinSlack, this.work);
    return yield* this.operations.join(a.size < b.size ? a : b, a.size < b.size ? b : a);
  }

  private *forget(start: Table, vertex: int): Task<Table> {
    const { operations, isForgotten } = this;
    const { slotOf } = this.schedule;
    const { graph, isTerminal, variant } = this.problem;
    const slot = slotOf[vertex];
    let table = yield* operations.introduce(start, slot, isTerminal[vertex] === 1);
    isForgotten[vertex] = 1;
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      const head = graph.arcHead[arc];
      if (isForgotten[head] || slotOf[head] < 0) continue;
      table = yield* operations.introduce(table, slotOf[head], isTerminal[head] === 1);
      yield* operations.addEdge(table, slot, slotOf[head], graph.arcEdge[arc], graph.arcWeight[arc]);
    }
    table = yield* operations.forget(table, slot, variant ? variant.value[vertex] : 0);
    yield* this.reducer.reduce(table, K_FREE.stepSlack, this.work);
    return table;
  }
}

/** Returns the edges that the items stand for. Only the few trees of leaves that are in the answer are ever built. */
function* edgesOf(
  { graph }: Problem,
  { leaves, firstSet }: Schedule,
  items: Int32Array,
  work: Work,
): Task<Int32Array> {
  const cutter = new SubgraphCutter(graph);
  const edges: int[] = [];
  for (const item of items) {
    if (item < graph.edgeCount) {
      edges.push(item);
      continue;
    }
    const leaf = lastUpTo(firstSet, item - graph.edgeCount);
    const set = item - graph.edgeCount - firstSet[leaf];
    openScope();
    const ports = leaves.ports.at(leaf);
    let count = 0;
    for (let index = 0; index < ports.length; index++) if ((set >> index) & 1) ports[count++] = ports[index];
    const pocket = cutter.around(leaves.inside.at(leaf), ports.slice(0, count));
    work.spend(100 + 3 * pocket.graph.size);
    for (const edge of (yield* joinPorts(pocket.graph, range(count), work)) as Int32Array)
      edges.push(pocket.edges[edge]);
    closeScope();
  }
  return Int32Array.from(edges);
}

/** Returns the index of the last of the ascending `numbers` that is at most `limit`. */
function lastUpTo(numbers: readonly int[], limit: int): int {
  let low = 0;
  for (let high = numbers.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (numbers[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
