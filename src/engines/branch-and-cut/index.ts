/**
 * Branch-and-cut on the bidirected cut relaxation. A first-order method solves the root and the first nodes, which
 * often ends the search; in a longer search the simplex method goes on from its cuts. Neither is trusted: every bound
 * is recomputed exactly from their multipliers.
 */
import { columnsOf, formulate, startFirstOrder, tightRows } from "../../bounds/compiled.js";
import type { Proximal } from "../../bounds/relaxation/proximal.js";
import { growTree } from "../../heuristics/compiled.js";
import type { Incumbent } from "../../problem/incumbent.js";
import { arcCostsOf, type Problem } from "../../problem/problem.js";
import { SharedBounds } from "../../problem/shared-bounds.js";
import { metered } from "../../runtime/tasks.js";
import { BRANCH_AND_CUT, SIMPLEX } from "../../runtime/tuning.js";
import type { Task } from "../../runtime/work.js";
import { OutOfReach, requireMemory } from "../../wasm/limit.js";
import { SearchProgress } from "../depth-first.js";
import type { Context, Engine } from "../engine.js";
import { FirstOrderSolver } from "./first-order-solver.js";
import { loadHighs } from "./highs.js";
import { LinearProgram } from "./linear-program.js";
import { CutSearch } from "./search.js";
import { SimplexSolver } from "./simplex-solver.js";

export const BYTES_PER_SIZE = 1000;

/** Returns the ticks that the nodes below the root take before the simplex method is worth loading. */
export function simplexDelay({ graph }: Problem): number {
  return SIMPLEX.loadTicks + SIMPLEX.ticksPerPair * graph.vertexCount ** 2;
}

export const branchAndCut: Engine = {
  name: "branch-and-cut",
  *plan(problem, context) {
    const { graph } = problem;
    requireMemory(BYTES_PER_SIZE * graph.size, context.memory);
    const progress = new SearchProgress();
    const atRoot = BRANCH_AND_CUT.rootScans * graph.size * (graph.arcHead.length / graph.vertexCount) ** 2;
    return {
      predictedWork: Infinity,
      outlook: (spent) => Math.max(atRoot - spent, progress.outlook(spent) ?? spent),
      run: (incumbent) => branchAndCutFrom(incumbent, simplexDelay(problem), progress, context),
    };
  },
};

/** The simplex method takes over once the nodes below the root have taken `changeAfter` ticks, if it loads and fits. */
export function* branchAndCutFrom(
  incumbent: Incumbent,
  changeAfter: number,
  progress: SearchProgress,
  context: Context,
): Task {
  const { problem } = incumbent;
  const { work, random, memory } = context;
  if (!incumbent.tree)
    incumbent.offer(yield* growTree(problem, problem.terminals[0], arcCostsOf(problem), work));
  const formulation = formulate(problem);
  const search = new CutSearch(formulation, incumbent, progress, context);
  let proximal: Proximal | undefined;
  let program: LinearProgram | undefined;
  try {
    const shared = new SharedBounds();
    proximal = yield* incumbent.follow(
      startFirstOrder(formulation, incumbent.tree as Int32Array, shared, random, work),
      shared,
      work,
    );
    const firstOrder = new FirstOrderSolver(problem, formulation, proximal, context);
    for (let spent = 0; !incumbent.closed && spent < changeAfter; ) {
      yield* metered(search.step(firstOrder), work, (ticks) => {
        if (search.nodes > 1) spent += ticks;
      });
    }
    if (incumbent.closed) return;
    try {
      program = new LinearProgram(yield* loadHighs(), columnsOf(formulation), work, memory);
      program.add(tightRows(proximal));
      const simplex = new SimplexSolver(formulation, program, context);
      while (!incumbent.closed) yield* search.step(simplex);
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
    }
    while (!incumbent.closed) yield* search.step(firstOrder);
  } finally {
    context.note?.(`${search.nodes} nodes, ${program?.iterations ?? 0} simplex iterations`);
    search.end();
    program?.dispose();
    proximal?.release();
    formulation.release();
  }
}
