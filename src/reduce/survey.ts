/** What the rules need to know about one kernel. Each thing is worked out when it is first asked for. */
import { ascend, ascendToDetours, findDetours } from "../bounds/compiled.js";
import type { Detours, Dual } from "../bounds/dual.js";
import type { AscentOptions } from "../bounds/dual-ascent.js";
import type { Incumbent } from "../bounds/incumbent.js";
import { type Farm, sideBySide } from "../graph/farm.js";
import type { Problem } from "../graph/problem.js";
import type { Random } from "../graph/random.js";
import type { Task, Work } from "../graph/work.js";
import { findSpecialDistances, untie } from "./compiled.js";
import type { Ground } from "./kernel.js";
import type { SpecialDistances } from "./special-distances.js";

/** Scans of the graph that one dual ascent takes. */
const ASCENT_SCANS = { usual: 30, most: 300 };

/** Dual ascent is better with a good tree, and leads to better ones. */
export interface Support {
  /** Gives the incumbent a tree. */
  readonly beforeAscent?: (ground: Ground) => Task;
  readonly onDual?: (dual: Dual, ground: Ground) => Task<unknown>;
  readonly farm?: Farm;
}

export class Survey {
  readonly duals: Detours[] = [];
  private untiedProblem: Problem | undefined;
  private distances: SpecialDistances | undefined;

  constructor(
    readonly ground: Ground,
    readonly random: Random,
    readonly work: Work,
    private readonly support: Support = {},
  ) {}

  get incumbent(): Incumbent {
    return this.ground.incumbent;
  }

  get farm(): Farm | undefined {
    return this.support.farm;
  }

  get problem(): Problem {
    return this.incumbent.problem;
  }

  /** The problem with its ties broken. A test that compares trees is strict, and on these weights. */
  get untied(): Problem {
    this.untiedProblem ??= { ...this.problem, graph: untie(this.problem.graph, this.random, this.work) };
    return this.untiedProblem;
  }

  /** On the untied weights. */
  *specialDistances(): Task<SpecialDistances> {
    this.distances ??= yield* findSpecialDistances(this.untied, this.work);
    return this.distances;
  }

  /**
   * Runs dual ascent from one more root, and from another on each spare thread: up to `wanted` in all, or two, as
   * the second takes no time from this thread. Returns from how many.
   */
  *ascend(wanted: number): Task<number> {
    const { problem, random } = this;
    const { beforeAscent, farm } = this.support;
    if (beforeAscent) yield* beforeAscent(this.ground);
    const roots = Math.max(2, wanted);
    const others = farm?.spare(roots * ASCENT_SCANS.usual * problem.graph.size).slice(0, roots - 1) ?? [];
    const [, ...found] = yield* sideBySide(
      this.ascendHere(this.chooseAscent()),
      others.map((other) => other.submit(ascendToDetours, [problem, this.chooseAscent(), random.fork()])),
    );
    for (const dual of found) {
      yield* this.announce(dual);
      this.addDual(dual);
    }
    return 1 + found.length;
  }

  private *ascendHere(options: AscentOptions): Task {
    const { problem, incumbent, random, work } = this;
    const dual = yield* ascend(problem, options, random, work);
    yield* this.announce(dual);
    if (!incumbent.closed) this.addDual(yield* findDetours(problem, dual, work));
  }

  private *announce(dual: Dual): Task {
    const { incumbent, support } = this;
    incumbent.raise(dual.bound);
    if (!incumbent.closed && support.onDual) yield* support.onDual(dual, this.ground);
  }

  private chooseAscent(): AscentOptions {
    const { problem, incumbent, random } = this;
    return {
      root: problem.terminals[random.below(problem.terminals.length)],
      guide: (random.below(4) > 0 && incumbent.tree) || null,
      target: incumbent.upper,
      budget: ASCENT_SCANS.most * problem.graph.size,
    };
  }

  /** Keeps `duals` sorted, the best bound first. */
  addDual(dual: Detours): void {
    this.duals.push(dual);
    this.duals.sort((a, b) => b.bound - a.bound);
  }
}
