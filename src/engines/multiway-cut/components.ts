/** The components that a multiway cut leaves. Sets of cut vertices are bit masks over the cut. */
import { findComponents } from "../../graph/compiled.js";
import type { Problem } from "../../problem/problem.js";
import type { Task, Work } from "../../runtime/work.js";
import { maskOf } from "../../structure/multiway-cut.js";

/** The paper's G_p: a component with its edges to the cut. */
export interface Component {
  readonly inside: Int32Array;
  /** Its neighbours in the cut. */
  readonly ports: number;
  /** Its terminal, or -1 if it has none. */
  readonly terminal: number;
  /** The ports in the cut's order, and then the terminal. */
  readonly ends: readonly number[];
  readonly arcCount: number;
}

/** Returns the components of the graph without the cut, except those with fewer than two ends, which no tree needs. */
export function* splitAtCut(
  { graph, isTerminal }: Problem,
  cut: readonly number[],
  work: Work,
): Task<Component[]> {
  const { firstArc, arcHead } = graph;
  const bitOf = new Int32Array(graph.vertexCount);
  for (let i = 0; i < cut.length; i++) bitOf[cut[i]] = 1 << i;
  const { count, members, first } = findComponents(graph, maskOf(graph, cut));
  if (work.spend(graph.size)) yield;
  const components: Component[] = [];
  for (let index = 0; index < count; index++) {
    const inside = members.subarray(first[index], first[index + 1]);
    let ports = 0;
    let terminal = -1;
    let arcCount = 0;
    for (let i = 0; i < inside.length; i++) {
      const vertex = inside[i];
      if (isTerminal[vertex] && terminal >= 0) throw new Error("the cut leaves two terminals connected");
      if (isTerminal[vertex]) terminal = vertex;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) ports |= bitOf[arcHead[arc]];
      arcCount += graph.degree(vertex);
    }
    const ends = membersOf(ports, cut);
    if (terminal >= 0) ends.push(terminal);
    if (ends.length >= 2) components.push({ inside, ports, terminal, ends, arcCount });
    if (work.spend(40 + arcCount / 2)) yield;
  }
  return components;
}

export function membersOf(set: number, items: readonly number[]): number[] {
  return items.filter((_, index) => (set >> index) & 1);
}

/** Returns a subset of the ports, and perhaps the terminal, as a bit mask over the component's `ends`. */
export function endsOf({ ports }: Component, set: number, withTerminal: boolean): number {
  let ends = 0;
  let bit = 1;
  for (let rest = ports; rest !== 0; rest &= rest - 1, bit <<= 1) if (set & rest & -rest) ends |= bit;
  return withTerminal ? ends | bit : ends;
}
