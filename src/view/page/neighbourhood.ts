/** The part of a dense graph, such as a protein network, that is worth drawing: the tree and its near neighbours. */
import type { Drawing } from "./protocol.js";

/** A graph without coordinates is dense if it has more edges than this, in all and for each vertex. */
const DENSE = { edges: 1000, perVertex: 2.5 };
const MOST_NEIGHBOURS = 40;
/** The most edges outside the tree that are drawn at a neighbour, and at a vertex of the tree. */
const MOST_LINKS = { neighbour: 2, core: 4 };

export function isDense({ computed, source, names }: Drawing): boolean {
  return computed && source.length > Math.max(DENSE.edges, DENSE.perVertex * names.length);
}

/** Returns the given vertices and edges, and the vertices that have the most edges to them, each with a few of those. */
export function neighbourhood(
  { source, target }: Drawing,
  marked: readonly number[],
  featured: readonly number[],
): { vertices: number[]; edges: number[] } {
  const inTree = new Set(featured.flatMap((edge) => [source[edge], target[edge]]));
  const core = new Set([...marked, ...inTree]);
  const links = new Map<number, number[]>();
  for (let edge = 0; edge < source.length; edge++) {
    const [from, to] = [source[edge], target[edge]];
    if (from === to || !(core.has(from) || core.has(to))) continue;
    const outer = !core.has(to) || inTree.has(from) ? to : from;
    const far = core.has(from) ? outer : from;
    if (inTree.has(far)) continue;
    if (!links.get(far)?.push(edge)) links.set(far, [edge]);
  }
  const [vertices, edges] = [new Set(core), new Set(featured)];
  const drawnAt = new Map<number, number>();
  const ranked = [...links].sort(
    (a, b) => Number(core.has(b[0])) - Number(core.has(a[0])) || b[1].length - a[1].length,
  );
  for (const [vertex, own] of ranked) {
    if (vertices.size >= core.size + MOST_NEIGHBOURS) break;
    const otherEnd = (edge: number): number => source[edge] + target[edge] - vertex;
    const free = own.filter(
      (edge) => core.has(vertex) || (drawnAt.get(otherEnd(edge)) ?? 0) < MOST_LINKS.core,
    );
    for (const edge of free.slice(0, MOST_LINKS.neighbour)) {
      drawnAt.set(otherEnd(edge), (drawnAt.get(otherEnd(edge)) ?? 0) + 1);
      vertices.add(vertex);
      edges.add(edge);
    }
  }
  return { vertices: [...vertices], edges: [...edges] };
}
