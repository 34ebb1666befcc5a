/** The cuts of a dual ascent. Those around one terminal are nested, so each terminal's are a list of vertices. */
import { type AscentOptions, CutListener } from "../bounds/ascent-options.js";
import { ascendWithListener } from "../bounds/dual-ascent.js";
import { Lists } from "../graph/lists.js";
import type { Random } from "../graph/random.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

export interface Chains {
  readonly bound: number;
  readonly vertices: Lists;
  /** For each item of `vertices`, the multiplier of the cut around it and the vertices before it in its list. */
  readonly multipliers: Float64Array;
}

export function* recordAscent(
  problem: Problem,
  options: AscentOptions,
  random: Random,
  work: Work,
): Task<Chains> {
  const recorder = new Recorder(problem.graph.vertexCount);
  const { bound } = yield* ascendWithListener(problem, options, recorder, random, work);
  const vertices = new Lists();
  const multipliers: number[] = [];
  for (let terminal = 0; terminal < problem.graph.vertexCount; terminal++) {
    const members = recorder.members[terminal];
    const times = recorder.times[terminal];
    for (let at = 0; at < members.length; at++) {
      vertices.push(members[at]);
      multipliers.push((at + 1 < times.length ? times[at + 1] : recorder.total[terminal]) - times[at]);
    }
    if (members.length > 0) vertices.close();
  }
  return { bound, vertices, multipliers: Float64Array.from(multipliers) };
}

class Recorder extends CutListener {
  /** For each terminal: its component in the order of joining, and the sum of its multipliers by each joining. */
  readonly members: int[][] = [];
  readonly times: number[][] = [];
  readonly total: Float64Array;
  private readonly isKnown: Uint8Array;

  constructor(vertexCount: int) {
    super();
    this.total = new Float64Array(vertexCount);
    this.isKnown = new Uint8Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.members.push([]);
      this.times.push([]);
    }
  }

  onCuts(
    terminal: int,
    members: Int32Array,
    count: int,
    joinedAt: Float64Array,
    end: number,
    _ticks: number,
  ): void {
    const { isKnown, total } = this;
    const known = this.members[terminal];
    for (const vertex of known) isKnown[vertex] = 1;
    for (let at = 0; at < count && joinedAt[members[at]] < end; at++) {
      if (isKnown[members[at]]) continue;
      known.push(members[at]);
      this.times[terminal].push(total[terminal] + joinedAt[members[at]]);
    }
    for (const vertex of known) isKnown[vertex] = 0;
    total[terminal] += end;
  }
}
