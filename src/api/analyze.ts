import { dreyfusWagner } from "../engines/dreyfus-wagner.js";
import { kFree } from "../engines/k-free/index.js";
import { multiwayCut } from "../engines/multiway-cut/index.js";
import { terminalGroups } from "../graph/groups.js";
import { Random } from "../graph/random.js";
import type { Analysis } from "../model/analysis.js";
import { nameDecomposition, warnOfOmitted } from "../model/decomposition.js";
import type { Network } from "../model/network.js";
import type { Problem } from "../problem/problem.js";
import { drive } from "../runtime/tasks.js";
import { Work } from "../runtime/work.js";
import type { Algorithm } from "../solve/options.js";
import { type Decomposition, widthOf } from "../structure/decomposition.js";
import type { EliminationForest } from "../structure/elimination.js";
import { Parameters } from "../structure/parameters.js";
import { OutOfReach } from "../wasm/limit.js";
import { ownDecomposition } from "./hints.js";
import { type GraphInput, type InstanceOptions, toStructureInstance } from "./instance.js";
import { checkLimits, type Limits, runWithin } from "./limits.js";

/** `timeLimit` is 10 seconds by default. A longer one also buys longer searches. */
export interface AnalyzeOptions extends InstanceOptions, Limits {}

const DEFAULT_SECONDS = 10;
/** Ticks for the open-ended searches, for each second allowed. So far below a machine's speed that a run repeats. */
const EFFORT_PER_SECOND = 3e7;
/** Where the paper's engines predict more ticks than this, about a minute, a general engine is the better bet. */
const MAX_STRUCTURED_WORK = 1e10;
/** Up to this many terminals, that engine is the one over their subsets. */
const FEW_TERMINALS = 40;
const MEMORY = 2 ** 31;

/** Lower and upper bounds on the structural parameters of the graph as it is, without reductions. */
export async function analyze(input: GraphInput, options: AnalyzeOptions = {}): Promise<Analysis> {
  checkLimits(options);
  const { timeLimit = DEFAULT_SECONDS, signal } = options;
  const instance = toStructureInstance(input, options);
  const { network, problem } = instance;
  if (problem.terminals.length === 0)
    options.onWarning?.(
      "there are no terminals, so only the treewidth says anything; --terminals names them",
    );
  warnOfOmitted(network, options.onWarning);
  const parameters = new Parameters(problem, new Work());
  const own = ownDecomposition(instance, options);
  if (own) parameters.offerDecomposition(own);
  const stoppedBy = await runWithin(parameters.measure(timeLimit * EFFORT_PER_SECOND), network, {
    timeLimit,
    signal,
  });
  const { lower, cut, forest } = parameters;
  const width = (bound: number, bags: Decomposition): Analysis["treewidth"] => ({
    lower: bound,
    upper: widthOf(bags),
    bags: nameDecomposition(network, bags).bags,
  });
  return {
    version: 1,
    vertices: network.vertexCount + (network.omitted?.count ?? 0),
    edges: problem.graph.edgeCount,
    terminals: problem.terminals.length,
    engine: await favouredEngine(problem, parameters),
    ...(stoppedBy && { stoppedBy }),
    multiwayCut: { lower: lower.cut, upper: cut.length, cut: cut.map((vertex) => network.nameOf(vertex)) },
    eliminationDistance: { lower: lower.depth, upper: forest.depth, forest: nameForest(network, forest) },
    kFreeTreewidth: width(lower.kFree, parameters.kFree),
    treewidth: width(lower.plain, parameters.plain),
  };
}

function nameForest(
  network: Network,
  { vertices, parent }: EliminationForest,
): Analysis["eliminationDistance"]["forest"] {
  const indexOf = new Map(vertices.map((vertex, index) => [vertex, index]));
  return vertices.map((vertex) => ({
    vertex: network.nameOf(vertex),
    parent: indexOf.get(parent[vertex]) ?? null,
  }));
}

/** Asks each of the paper's engines what the witnesses would cost it. */
async function favouredEngine(
  problem: Problem,
  { cut, kFree: decomposition }: Parameters,
): Promise<Algorithm | null> {
  const { graph, terminals } = problem;
  if (terminals.length < 2 || terminalGroups(graph, terminals).length > 1) return null;
  const hints = { cut, decomposition, binding: true };
  const context = { work: new Work(), random: new Random(0), memory: MEMORY, hints, planningBudget: 0 };
  let favoured: Algorithm = terminals.length <= FEW_TERMINALS ? "pruned-subsets" : "branch-and-cut";
  let least = MAX_STRUCTURED_WORK;
  for (const engine of [dreyfusWagner, multiwayCut, kFree]) {
    try {
      const plan = await drive(engine.plan(problem, context), () => false);
      if (plan && plan.predictedWork < least)
        [favoured, least] = [engine.name as Algorithm, plan.predictedWork];
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
    }
  }
  return favoured;
}
