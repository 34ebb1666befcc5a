/** A few good and different trees, which outlive the kernel in which they were found. */
import { growThrough } from "../heuristics/compiled.js";
import type { Kernel } from "../reduce/kernel.js";
import type { Task, Work } from "../runtime/work.js";

/** More trees recombine into better ones, but each has to be carried into every new kernel. */
const CAPACITY = 12;

/** It does not hold on to its kernel, which can be far larger. */
export interface Member {
  /** The kernel's, by which it is known again. */
  origin: Int32Array;
  edges: Int32Array;
  /** Of each edge in turn, as original vertices. */
  ends: Int32Array;
  /** With the kernel's fixed weight. */
  weight: number;
}

export function memberOf({ problem: { graph }, origin, fixedWeight }: Kernel, edges: Int32Array): Member {
  const ends = new Int32Array(2 * edges.length);
  for (let i = 0; i < edges.length; i++) {
    ends[2 * i] = origin[graph.source[edges[i]]];
    ends[2 * i + 1] = origin[graph.target[edges[i]]];
  }
  return { origin, edges, ends, weight: fixedWeight + graph.weightOf(edges) };
}

export class Elite {
  /** The lightest first. */
  readonly members: Member[] = [];

  constructor(private readonly work: Work) {}

  /** Trees of one weight are taken to be the same, except that the newest replaces the others. */
  add(kernel: Kernel, edges: Int32Array): void {
    const { members } = this;
    const member = memberOf(kernel, edges);
    const twin = members.findIndex(({ weight }) => weight === member.weight);
    if (twin >= 0) members.splice(twin, 1);
    members.push(member);
    members.sort((a, b) => a.weight - b.weight);
    members.length = Math.min(members.length, CAPACITY);
  }

  /** The member's tree in `kernel`, or one like it where reductions have cut into it. */
  *carry(member: Member, kernel: Kernel): Task<Int32Array> {
    if (member.origin === kernel.origin) return member.edges;
    const edges = yield* growThrough(kernel.problem, kernel.origin, member.ends, this.work);
    Object.assign(member, memberOf(kernel, edges));
    return edges;
  }
}
