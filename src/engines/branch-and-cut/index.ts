/**
 * Branch-and-cut on the bidirected cut relaxation. A first-order method solves the root and the first
 * nodes, which is often all; in a longer search the simplex method goes on from its cuts. Both only
 * suggest: every bound is checked exactly.
 */
import { columnsOf, formulate, startFirstOrder, tightRows } from "../../bounds/compiled.js";
import type { Proximal } from "../../bounds/relaxation/proximal.js";
import { growTree } from "../../heuristics/compiled.js";
import type { Incumbent } from "../../problem/incumbent.js";
import { SharedBounds } from "../../problem/shared-bounds.js";
import { metered } from "../../runtime/tasks.js";
import type { Task } from "../../runtime/work.js";
import { OutOfReach, requireMemory } from "../../wasm/limit.js";
import { SearchProgress } from "../depth-first.js";
import type { Context, Engine } from "../engine.js";
import { FirstOrderSolver } from "./first-order-solver.js";
import { loadHighs } from "./highs.js";
import { LinearProgram } from "./linear-program.js";
import { CutSearch } from "./search.js";
import { SimplexSolver } from "./simplex-solver.js";

/** What the root takes as a rule, in scans of the graph times the square of the average degree. */
const ROOT_SCANS = 300;
/** What it takes to change to the simplex method, in ticks: to load it, and for each pair of vertices. */
const SIMPLEX = { load: 1e8, perPair: 2000 };
const BYTES_PER_SIZE = 1000;

export const branchAndCut: Engine = {
  name: "branch-and-cut",
  *plan({ graph }, context) {
    requireMemory(BYTES_PER_SIZE * graph.size, context.memory);
    const progress = new SearchProgress();
    const atRoot = ROOT_SCANS * graph.size * (graph.arcHead.length / graph.vertexCount) ** 2;
    const changeAfter = SIMPLEX.load + SIMPLEX.perPair * graph.vertexCount ** 2;
    return {
      predictedWork: Infinity,
      outlook: (spent) => Math.max(atRoot - spent, progress.outlook(spent) ?? spent),
      run: (incumbent) => branchAndCutFrom(incumbent, changeAfter, progress, context),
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
    incumbent.offer(yield* growTree(problem, problem.terminals[0], problem.graph.arcWeight, work));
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
