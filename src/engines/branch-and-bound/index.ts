/**
 * Branching on vertices, with dual ascent and reductions in place of linear programs (Pajor, Uchoa and
 * Werneck, 2018). Its nodes are a hundred times cheaper, which wins on small dense graphs.
 */
import { ascend, findDetours } from "../../bounds/compiled.js";
import type { Dual } from "../../bounds/dual.js";
import { growAlong } from "../../heuristics/compiled.js";
import { Incumbent } from "../../problem/incumbent.js";
import { createProblem, type Problem } from "../../problem/problem.js";
import { deleteByReducedCost } from "../../reduce/compiled.js";
import { Edits } from "../../reduce/edits.js";
import { attachKernel, nextKernel, wholeKernel } from "../../reduce/kernel.js";
import type { Executor, Future } from "../../runtime/executor.js";
import { BRANCH_AND_BOUND } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import { requireMemory } from "../../wasm/limit.js";
import { chooseVertex } from "../compiled.js";
import { SearchProgress } from "../depth-first.js";
import type { Context, Engine } from "../engine.js";
import { Relay } from "./relay.js";

/** The ticks that a node spends on the way into the compiled code and out of it. */
const COPYING = { perNode: 2e4, scans: 5 };
const BYTES_PER_SIZE = 100;
/** Bounds and trees pass through all nodes above, by recursion. No search that ends goes so deep. */
const MAX_DEPTH = 1000;

/** A problem yet to be made: that of `parent` after `edits`, and with one more terminal if `required` is one. */
interface Node {
  readonly parent: Incumbent;
  readonly edits: Edits;
  readonly required: number;
  readonly depth: number;
  readonly branchings: number;
  /** Of the problems above it. */
  readonly bytes: number;
}

/** A node whose problem has been made. Its dual ascent, which takes longest, may run on another thread. */
interface Entered {
  readonly node: Node;
  readonly incumbent: Incumbent;
}

export const branchAndBound: Engine = {
  name: "branch-and-bound",
  *plan({ graph }, context) {
    requireMemory(BYTES_PER_SIZE * graph.size, context.memory);
    const degree = graph.arcHead.length / graph.vertexCount;
    const firstGuess =
      BRANCH_AND_BOUND.expectedScans * Math.max(1, BRANCH_AND_BOUND.denseDegree / degree) ** 3 * graph.size;
    const progress = new SearchProgress();
    return {
      predictedWork: Infinity,
      outlook: (spent) => progress.outlook(spent) ?? firstGuess + spent,
      run: (incumbent) => explore(incumbent, progress, context),
    };
  },
};

function* explore(top: Incumbent, progress: SearchProgress, context: Context): Task {
  const open: Node[] = [
    { parent: top, edits: new Edits(top.problem.graph), required: -1, depth: 0, branchings: 0, bytes: 0 },
  ];
  const { random, work } = context;
  const relay = new Relay<Entered, Dual>(context);
  let count = 0;
  const settle = (node: Node, children: readonly Node[]): void => {
    if (children.length === 0) progress.closeLeaf(node.branchings);
    open.push(...children);
    if (++count % 64 === 0) context.note?.(`${count} nodes`);
  };
  try {
    while (!top.closed && (open.length > 0 || relay.isWaiting)) {
      const node = relay.isDue ? undefined : open.pop();
      if (!node) {
        const [entered, dual] = yield* relay.fetch();
        settle(entered.node, yield* expand(entered, dual, progress, work));
        continue;
      }
      requireMemory(node.depth > MAX_DEPTH ? Infinity : node.bytes, context.memory);
      const entered = yield* enter(node, work);
      if (!entered) {
        settle(node, []);
        continue;
      }
      const { problem, upper } = entered.incumbent;
      const root = problem.terminals[random.below(problem.terminals.length)];
      const options = { root, guide: null, target: upper, budget: Infinity };
      const submit = (other: Executor): Future<Dual> =>
        other.submit(ascend, [problem, options, random.fork()]);
      if (relay.send(entered, problem.graph.size, open.length, submit)) continue;
      const dual = yield* relay.keep(problem.graph.size, ascend(problem, options, random, work));
      settle(node, yield* expand(entered, dual, progress, work));
    }
  } finally {
    relay.end();
  }
  top.close();
}

/** Makes the node's problem. Undefined if there is nothing to find in it. */
function* enter(node: Node, work: Work): Task<Entered | undefined> {
  if (node.parent.closed) return undefined;
  work.spend(COPYING.perNode + COPYING.scans * node.parent.problem.graph.size);
  const branch = restrict(node.parent, node.required);
  const kernel = yield* nextKernel(wholeKernel(branch.problem), node.edits, true, work);
  const incumbent = kernel && attachKernel(kernel, branch).incumbent;
  return incumbent && !incumbent.closed ? { node, incumbent } : undefined;
}

function* expand(
  { node, incumbent }: Entered,
  dual: Dual,
  progress: SearchProgress,
  work: Work,
): Task<Node[]> {
  const { problem } = incumbent;
  incumbent.raise(dual.bound);
  if (incumbent.closed) return [];
  const edits = new Edits(problem.graph);
  deleteByReducedCost(problem.graph, yield* findDetours(problem, dual, work), incumbent.upper, edits);
  const bytes = node.bytes + BYTES_PER_SIZE * problem.graph.size;
  const child = { ...node, parent: incumbent, edits, required: -1, depth: node.depth + 1, bytes };
  if (edits.count > BRANCH_AND_BOUND.reboundGain * problem.graph.edgeCount) return [child];
  const tree = yield* growAlong(problem, dual, work);
  if (problem.graph.weightOf(tree) < incumbent.upper) incumbent.offer(tree);
  const vertex = chooseVertex(problem, tree, dual);
  if (vertex < 0) return [];
  progress.branch(child.branchings++, incumbent.upper - dual.bound);
  return [
    { ...child, edits: without(problem, edits, vertex) },
    { ...child, required: vertex },
  ];
}

/** A branch's trees are its parent's, but its bounds are not. */
function restrict(parent: Incumbent, required: number): Incumbent {
  const { graph, terminals } = parent.problem;
  return new Incumbent(required < 0 ? parent.problem : createProblem(graph, [...terminals, required]), {
    cutoff: () => parent.upper,
    floor: () => 0,
    improved: (tree) => parent.offer(tree),
    raised: () => {},
  });
}

function without({ graph }: Problem, edits: Edits, vertex: number): Edits {
  const all = new Edits(graph);
  all.isDeleted.set(edits.isDeleted);
  for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++)
    all.deleteEdge(graph.arcEdge[arc]);
  return all;
}
