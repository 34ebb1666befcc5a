/** Dreyfus–Wagner on sparse tables: it builds only the subsets of terminals that can be part of a best tree. */
import { growTree } from "../../heuristics/compiled.js";
import { SharedBounds } from "../../problem/shared-bounds.js";
import { PRUNED_SUBSETS } from "../../runtime/tuning.js";
import { searchSubsets } from "../compiled.js";
import type { Engine } from "../engine.js";

export const prunedSubsets: Engine = {
  name: "pruned-subsets",
  *plan(problem, { work, random, memory }) {
    const { graph, terminals } = problem;
    const least = PRUNED_SUBSETS.scansPerPair * terminals.length ** 2 * graph.size;
    const shared = new SharedBounds();
    return {
      predictedWork: Infinity,
      outlook: (spent) => Math.max(shared.outlook, least - spent),
      *run(incumbent) {
        if (incumbent.upper === Infinity)
          incumbent.offer(yield* growTree(problem, terminals[0], graph.arcWeight, work));
        const search = searchSubsets(problem, incumbent.tree ?? null, memory, shared, random, work);
        yield* incumbent.follow(search, shared, work);
        incumbent.close();
      },
    };
  },
};
