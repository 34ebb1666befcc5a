/**
 * Branching on vertices, with dual ascent and reductions in place of linear programs (Pajor, Uchoa and
 * Werneck, 2018). Its nodes are a hundred times cheaper, which wins on small dense graphs.
 */
import { ascend, findDetours } from "../../bounds/compiled.js";
import { growAlong } from "../../heuristics/compiled.js";
import { type Incumbent, weighTree } from "../../problem/incumbent.js";
import { type Problem, randomRoot, withTerminal } from "../../problem/problem.js";
import { attachKernel, wholeKernel } from "../../problem/reduced-problem.js";
import { Edits } from "../../reduce/edits.js";
import { nextKernel } from "../../reduce/next-kernel.js";
import { applyDual } from "../../reduce/rules/index.js";
import { BRANCH_AND_BOUND } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import { requireMemory } from "../../wasm/limit.js";
import { chooseVertex } from "../compiled.js";
import { SearchProgress } from "../depth-first.js";
import type { Context, Engine } from "../engine.js";

/** The cost of copying a node into and out of the compiled code: fixed ticks, and scans of its graph. */
const COPYING = { perNode: 2e4, scans: 5 };
const BYTES_PER_SIZE = 100;
/**
 * Bounds and trees pass through all ancestors by recursion, which limits the depth. No search that finishes goes so
 * deep.
 */
const MAX_DEPTH = 1000;

/**
 * A subproblem that is not built yet: the problem of `parent` after `edits`, with `required` as a terminal unless it
 * is -1.
 */
interface Node {
  readonly parent: Incumbent;
  readonly edits: Edits;
  readonly required: number;
  readonly depth: number;
  readonly branchings: number;
  /** The memory that the problems of its ancestors hold. */
  readonly bytes: number;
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
  for (let count = 1; !top.closed && open.length > 0; count++) {
    const node = open.pop() as Node;
    requireMemory(node.depth > MAX_DEPTH ? Infinity : node.bytes, context.memory);
    const incumbent = yield* buildProblem(node, context.work);
    const children = incumbent ? yield* boundAndBranch(node, incumbent, progress, context) : [];
    if (children.length === 0) progress.closeLeaf(node.branchings);
    open.push(...children);
    if (count % 64 === 0) context.note?.(`${count} nodes`);
  }
  top.close();
}

/** Builds and reduces the node's problem. Returns its incumbent, or undefined if it can hold no better tree. */
function* buildProblem(node: Node, work: Work): Task<Incumbent | undefined> {
  if (node.parent.closed) return undefined;
  work.spend(COPYING.perNode + COPYING.scans * node.parent.problem.graph.size);
  const branch = restrict(node.parent, node.required);
  const kernel = yield* nextKernel(wholeKernel(branch.problem), node.edits, true, work);
  const incumbent = kernel && attachKernel(kernel, branch).incumbent;
  return incumbent && !incumbent.closed ? incumbent : undefined;
}

/** Returns the node's children: none, the same problem with fewer edges, or two that exclude and include a vertex. */
function* boundAndBranch(
  node: Node,
  incumbent: Incumbent,
  progress: SearchProgress,
  { random, work }: Context,
): Task<Node[]> {
  const { problem, upper } = incumbent;
  const root = randomRoot(problem, random);
  const dual = yield* ascend(problem, { root, guide: null, target: upper, budget: Infinity }, random, work);
  incumbent.raise(dual.bound);
  if (incumbent.closed) return [];
  const edits = new Edits(problem.graph);
  applyDual(problem, yield* findDetours(problem, dual, work), incumbent.upper, edits);
  const bytes = node.bytes + BYTES_PER_SIZE * problem.graph.size;
  const child = { ...node, parent: incumbent, edits, required: -1, depth: node.depth + 1, bytes };
  if (edits.count > BRANCH_AND_BOUND.reboundGain * problem.graph.edgeCount) return [child];
  const tree = yield* growAlong(problem, dual, work);
  if (weighTree(problem, tree) < incumbent.upper) incumbent.offer(tree);
  const vertex = chooseVertex(problem, tree, dual);
  if (vertex < 0) return [];
  progress.branch(child.branchings++, incumbent.upper - dual.bound);
  return [
    { ...child, edits: without(problem, edits, vertex) },
    { ...child, required: vertex },
  ];
}

/**
 * Returns an incumbent for a branch. Its trees are passed to the parent, but its lower bounds hold only for the
 * branch.
 */
function restrict(parent: Incumbent, required: number): Incumbent {
  return parent.derive(required < 0 ? parent.problem : withTerminal(parent.problem, required), {
    cutoff: () => parent.upper,
    improved: (tree) => parent.offer(tree),
  });
}

function without({ graph }: Problem, edits: Edits, vertex: number): Edits {
  const all = new Edits(graph);
  all.isDeleted.set(edits.isDeleted);
  for (const arc of edits.closedArcs) all.closeArc(arc);
  for (const required of edits.required) all.require(required);
  for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++)
    all.deleteEdge(graph.arcEdge[arc]);
  return all;
}
