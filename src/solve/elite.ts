/** A few good and different trees, which outlive the kernel in which they were found. */
import { growThrough } from "../bounds/compiled.js";
import type { Task, Work } from "../graph/work.js";
import type { Kernel } from "../reduce/kernel.js";

/** More trees recombine into better ones, but each has to be carried into every new kernel. */
const CAPACITY = 12;

export interface Member {
  kernel: Kernel;
  edges: Int32Array;
  /** With the kernel's fixed weight. */
  weight: number;
}

export class Elite {
  /** The lightest first. */
  readonly members: Member[] = [];

  constructor(private readonly work: Work) {}

  /** Trees of one weight are taken to be the same, except that the newest replaces the others. */
  add(kernel: Kernel, edges: Int32Array): void {
    const { members } = this;
    const weight = kernel.fixedWeight + kernel.problem.graph.weightOf(edges);
    const twin = members.findIndex((member) => member.weight === weight);
    if (twin >= 0) members.splice(twin, 1);
    members.push({ kernel, edges, weight });
    members.sort((a, b) => a.weight - b.weight);
    members.length = Math.min(members.length, CAPACITY);
  }

  /** The member's tree in `kernel`, or one like it where reductions have cut into it. */
  *carry(member: Member, kernel: Kernel): Task<Int32Array> {
    if (member.kernel === kernel) return member.edges;
    const { source, target } = member.kernel.problem.graph;
    const { origin } = member.kernel;
    const used = new Int32Array(2 * member.edges.length);
    for (let i = 0; i < member.edges.length; i++) {
      used[2 * i] = origin[source[member.edges[i]]];
      used[2 * i + 1] = origin[target[member.edges[i]]];
    }
    const { problem } = kernel;
    const edges = yield* growThrough(problem, kernel.origin, used, this.work);
    Object.assign(member, { kernel, edges, weight: kernel.fixedWeight + problem.graph.weightOf(edges) });
    return edges;
  }
}
