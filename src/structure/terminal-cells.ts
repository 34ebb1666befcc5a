/** The vertices, shared out among the terminals by the number of edges to them. */
import type { Problem } from "../problem/problem.js";

export interface TerminalCells {
  /** The nearest terminal; -1 where none can be reached. */
  readonly owner: Int32Array;
  /** The next vertex on the way to it; -1 at the terminal itself. */
  readonly towards: Int32Array;
  /** The vertices that have an owner, nearest first. */
  readonly order: Int32Array;
}

export function growTerminalCells({ graph, terminals }: Problem, removed?: Uint8Array): TerminalCells {
  const { vertexCount, firstArc, arcHead } = graph;
  const owner = new Int32Array(vertexCount).fill(-1);
  const towards = new Int32Array(vertexCount).fill(-1);
  const order = new Int32Array(vertexCount);
  let count = 0;
  for (const terminal of terminals) if (!removed?.[terminal]) order[count++] = owner[terminal] = terminal;
  for (let next = 0; next < count; next++) {
    const vertex = order[next];
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const head = arcHead[arc];
      if (owner[head] >= 0 || removed?.[head]) continue;
      owner[head] = owner[vertex];
      towards[head] = vertex;
      order[count++] = head;
    }
  }
  return { owner, towards, order: order.subarray(0, count) };
}
