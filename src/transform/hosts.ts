/**
 * If three or more terminals are all leaves of a tree, the rest of that tree lies in one host: a component of the
 * graph without the terminals that touches them all. Two terminals are the ends of a path, and need no host.
 */
import { findComponents } from "../graph/compiled.js";
import type { Problem } from "../problem/problem.js";
import { Disconnected } from "../solve/options.js";
import type { Hosts } from "./leaf-graph.js";

/** Terminals that a tree could join, but only by passing through one of them. */
export class Blocked extends Disconnected {}

/** `groups` are the terminals that can reach each other. Throws `Blocked` if a group has no host. */
export function findHosts({ graph, isTerminal }: Problem, groups: readonly (readonly number[])[]): Hosts {
  const { count, componentOf } = findComponents(graph, isTerminal);
  const groupOf = new Int32Array(count).fill(-1);
  const needsHost = new Uint8Array(graph.vertexCount);
  for (const [index, group] of groups.entries()) {
    if (group.length < 3) continue;
    const touching = new Map<number, number[]>();
    for (const terminal of group) {
      needsHost[terminal] = 1;
      for (let arc = graph.firstArc[terminal]; arc < graph.firstArc[terminal + 1]; arc++) {
        const component = componentOf[graph.arcHead[arc]];
        if (component < 0) continue;
        const touched = touching.get(component);
        if (!touched) touching.set(component, [terminal]);
        else if (touched.at(-1) !== terminal) touched.push(terminal);
      }
    }
    let most = group.slice(0, 1);
    for (const [component, touched] of touching) {
      if (touched.length === group.length) groupOf[component] = index;
      if (touched.length > most.length) most = touched;
    }
    if (most.length === group.length) continue;
    const reached = new Set(most);
    throw new Blocked([most, group.filter((terminal) => !reached.has(terminal))]);
  }
  return { componentOf, groupOf, needsHost, groupCount: groups.length };
}
