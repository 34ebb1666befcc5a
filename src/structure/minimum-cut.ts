/**
 * The minimum node multiway cut in 4^|S| flows and polynomial space (Chen, Liu and Lu, 2009).
 *
 * One terminal at a time is isolated. Its side grows up to the farthest smallest cut between it and the other
 * terminals, which loses no optimum. A vertex of that cut is then deleted, or it joins the side and the smallest
 * cut grows: either way, twice the deletions left minus that cut's size falls. A side starts as a pendant copy of
 * its terminal, so that the terminal can be deleted like any vertex.
 */
import type { Graph } from "../graph/graph.js";
import { VertexCutter } from "../graph/vertex-cut.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import { packTerminalPaths } from "./lower-bounds.js";
import { findJoinedTerminals } from "./multiway-cut.js";

/**
 * A minimum multiway cut, or undefined if that has more than `limit` vertices.
 * `onLower` hears of each lower bound as it is proven.
 */
export function* findMinimumCut(
  problem: Problem,
  limit: number,
  work: Work,
  onLower?: (size: number) => void,
): Task<number[] | undefined> {
  const nothing = new Uint8Array(problem.graph.vertexCount);
  for (let size = yield* packTerminalPaths(problem, nothing, limit, work); ; size++) {
    onLower?.(size);
    if (size > limit) return undefined;
    const cut = yield* findCutWithin(problem, size, work);
    if (cut) return cut;
  }
}

interface Branch {
  readonly cut: readonly number[];
  /** The cut, and the sides so far. */
  readonly removed: Uint8Array;
  /** The terminal being isolated, and the neighbours of its side; none once that is done. */
  readonly terminal: number;
  readonly frontier: readonly number[];
}

function* findCutWithin(problem: Problem, size: number, work: Work): Task<number[] | undefined> {
  const { graph, isTerminal } = problem;
  const terminals = Array.from(problem.terminals);
  const cutter = new VertexCutter(graph);
  const pending: Branch[] = [
    { cut: [], removed: new Uint8Array(graph.vertexCount), terminal: -1, frontier: [] },
  ];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    const { cut, removed, terminal, frontier } = branch;
    const room = size - cut.length;
    if (work.spend(100 + graph.size)) yield;
    if (frontier.length === 0) {
      const joined = findJoinedTerminals(problem, removed);
      if (!joined) return [...cut];
      if ((yield* packTerminalPaths(problem, removed, room, work)) > room) continue;
      pending.push({ cut, removed, terminal: joined[0], frontier: [joined[0]] });
      continue;
    }
    const others = terminals.filter((other) => other !== terminal && !removed[other]);
    const farthest = yield* cutter.cut(others, frontier, removed, room, work);
    if (!farthest) continue;
    growSide(graph, frontier, farthest, removed);
    const vertex = farthest.pop();
    if (vertex === undefined) {
      pending.push({ cut, removed, terminal, frontier: [] });
      continue;
    }
    removed[vertex] = 1;
    if (vertex === terminal || !isTerminal[vertex]) {
      const neighbours = graph.arcHead.subarray(graph.firstArc[vertex], graph.firstArc[vertex + 1]);
      const wider = [...farthest, ...neighbours.filter((neighbour) => !removed[neighbour])];
      pending.push({ cut, removed: removed.slice(), terminal, frontier: wider });
    }
    pending.push({ cut: [...cut, vertex], removed, terminal, frontier: farthest });
  }
  return undefined;
}

/** Removes all that `frontier` reaches before `wall`. */
function growSide(
  { firstArc, arcHead }: Graph,
  frontier: readonly number[],
  wall: readonly number[],
  removed: Uint8Array,
): void {
  for (const vertex of wall) removed[vertex] = 1;
  const stack = [...frontier];
  for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
    if (removed[vertex]) continue;
    removed[vertex] = 1;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) stack.push(arcHead[arc]);
  }
  for (const vertex of wall) removed[vertex] = 0;
}
