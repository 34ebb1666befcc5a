/** Theorem 1.2 of the paper: rank-based dynamic programming over a tree K-free decomposition. */

import { SLOTS } from "../../partitions/partition.js";
import { classicView, hasCosts } from "../../problem/compiled.js";
import type { Incumbent } from "../../problem/incumbent.js";
import { isDirected } from "../../problem/problem.js";
import { SharedBounds } from "../../problem/shared-bounds.js";
import { withinBudget } from "../../runtime/tasks.js";
import { K_FREE } from "../../runtime/tuning.js";
import type { Task } from "../../runtime/work.js";
import { type Bags, widthOfBags } from "../../structure/bags.js";
import { toBags } from "../../structure/decomposition.js";
import { findBags } from "../../structure/finder.js";
import { OutOfReach } from "../../wasm/limit.js";
import { createSchedule, predictWork, runProgram } from "../compiled.js";
import type { Context, Engine } from "../engine.js";
import { weighLeaves } from "./leaf-weights.js";
import { MAX_LEAF_ENDS } from "./schedule.js";

export const kFree: Engine = {
  name: "k-free",
  *plan(problem, context) {
    const { hints, work, memory, planningBudget } = context;
    if (isDirected(problem)) throw new OutOfReach("it takes no directions");
    // Prized vertices are in K. A tree within a pocket may pass through a port, so with costs there are no pockets.
    const pockets = !problem.variant || !hasCosts(problem);
    const cost = (bags: Bags): number => predictWork(problem, bags);
    const given = hints.decomposition;
    const bags =
      given && hints.binding
        ? toBags(given)
        : yield* withinBudget(
            findBags(problem.variant ? classicView(problem) : problem, work, {
              pockets,
              effort: Math.min(planningBudget, K_FREE.searchTicks),
              cost,
              maxWidth: SLOTS - 1,
              maxPorts: MAX_LEAF_ENDS,
              rank: hints.rank,
              memory,
            }),
            work,
            K_FREE.firstAttemptScans * problem.graph.size + 3 * planningBudget,
          );
    if (!bags || widthOfBags(bags) >= SLOTS) {
      throw new OutOfReach(`it has no decomposition of width ${SLOTS - 1} or less`);
    }
    return {
      predictedWork: cost(bags),
      run: (incumbent) => solveOn(bags, incumbent, context),
    };
  },
};

function* solveOn(bags: Bags, incumbent: Incumbent, context: Context): Task {
  const { problem } = incumbent;
  const { work, memory } = context;
  const schedule = createSchedule(problem, bags);
  const weights = yield* weighLeaves(problem.graph, schedule.leaves, context);
  const shared = new SharedBounds();
  const edges = yield* incumbent.follow(
    runProgram(problem, schedule, weights, memory, shared, work),
    shared,
    work,
  );
  if (edges) incumbent.offer(edges);
  incumbent.close();
}
