/**
 * Connecting systems (Definition 2.1 of the paper) as hypertrees. An edge of the graph between two vertices of the
 * cut is one more way to connect a pair, so it needs no case of its own. Sets are bit masks over the cut.
 */
import type { Task } from "../../runtime/work.js";

/**
 * Receives a system whose last hyperedge is new, and the vertices that it has yet to reach. Returns false to skip its
 * extensions.
 */
type Visit = (system: readonly number[], unreached: number) => Task<boolean>;

/**
 * Builds each hypertree on two or more `vertices` once, a hyperedge at a time, in space linear in their number. The lowest
 * vertex is the root. Each vertex in turn gets all the hyperedges below it, in the order of their lowest new vertex.
 */
export function* enumerateSystems(vertices: number, visit: Visit): Task {
  const system: number[] = [];
  /**
   * `waiting` are the reached vertices that may still get a hyperedge. The new vertices of a hyperedge at `current`
   * must lie within `allowed`.
   */
  function* extend(current: number, allowed: number, waiting: number, unreached: number): Task {
    for (let below = allowed; below > 0; below = (below - 1) & allowed) {
      const left = unreached ^ below;
      const later = left & -(below & -below);
      system.push(current | below);
      if ((yield* visit(system, left)) && left !== 0) yield* extend(current, later, waiting | below, left);
      system.pop();
    }
    const next = waiting & -waiting;
    if (next !== 0) yield* extend(next, unreached, waiting ^ next, unreached);
  }
  const root = vertices & -vertices;
  yield* extend(root, vertices ^ root, 0, vertices ^ root);
}
