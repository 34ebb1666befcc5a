/** Makes trees of the relaxation's values: by rounding them, and by solving the subgraph of the edges that they use. */
import type { LpResult } from "../../bounds/relaxation/first-order.js";
import { roundToTree, supportOf } from "../../heuristics/compiled.js";
import { searchSubgraph } from "../../heuristics/subgraph-search.js";
import type { Incumbent } from "../../problem/incumbent.js";
import type { Future } from "../../runtime/executor.js";
import { BRANCH_AND_CUT, ENABLED } from "../../runtime/tuning.js";
import type { Task } from "../../runtime/work.js";
import type { Context } from "../engine.js";

export class LpTrees {
  private solves = 0;
  private solvesBelowRoot = 0;
  private nextSupportSearch = BRANCH_AND_CUT.firstSupportSolves;
  private rounding: Future<Int32Array> | undefined;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly context: Context,
  ) {}

  /** Looks for a better tree after one solve, if that is due. */
  *afterSolve(result: LpResult, isRoot: boolean): Task {
    yield* this.round(result, isRoot);
    if (++this.solves >= this.nextSupportSearch) yield* this.searchSupport(result);
  }

  /** Solves the subgraph of the best tree and the edges that the values use. Near the optimum, that is almost a tree. */
  *searchSupport({ values }: LpResult): Task {
    const { incumbent } = this;
    const { work, search } = this.context;
    this.nextSupportSearch = 2 * this.solves;
    if (!values || !search || !ENABLED.supportSearch || incumbent.closed) return;
    const isChosen = supportOf(incumbent.problem, values);
    const { tree } = yield* searchSubgraph(incumbent, isChosen, incumbent.tree as Int32Array, {
      work,
      search,
    });
    incumbent.offerIfLighter(tree);
  }

  end(): void {
    this.rounding?.cancel();
  }

  /** Rounds the LP solution to a tree. If another thread does the rounding, its tree is offered at the next call. */
  private *round({ values, isFinal }: LpResult, isRoot: boolean): Task {
    const { problem } = this.incumbent;
    const { executors, random, work } = this.context;
    if (this.rounding) this.incumbent.offerIfLighter(yield* this.rounding.wait());
    this.rounding = undefined;
    if (!values || !ENABLED.lpRounding) return;
    if (!(isRoot || isFinal || this.solvesBelowRoot++ % BRANCH_AND_CUT.roundingPeriod === 0)) return;
    const other = !isFinal && executors?.available(BRANCH_AND_CUT.roundingScans * problem.graph.size).at(-1);
    if (other) this.rounding = other.submit(roundToTree, [problem, values, random.fork()]);
    else this.incumbent.offerIfLighter(yield* roundToTree(problem, values, random, work));
  }
}
