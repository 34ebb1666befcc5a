/** Dreyfus–Wagner on sparse tables: it builds only the subsets of terminals that can be part of a best tree. */
import { growTree } from "../../heuristics/compiled.js";
import { SharedBounds } from "../../problem/shared-bounds.js";
import { searchSubsets } from "../compiled.js";
import type { Engine } from "../engine.js";

/** Few runs take fewer scans of the graph than this for each pair of terminals. */
const SCANS_PER_PAIR = 2;

export const prunedSubsets: Engine = {
  name: "pruned-subsets",
  *plan(problem, { work, random, memory }) {
    const { graph, terminals } = problem;
    const least = SCANS_PER_PAIR * terminals.length ** 2 * graph.size;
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
