/**
 * The search for better trees. Several heuristics take turns, and one that finds a better tree gets more turns.
 * Their trees are recombined: the union of a few good trees is mostly narrow enough to be solved exactly.
 */
import { ascend, saturatedEdges } from "../bounds/compiled.js";
import type { Dual } from "../bounds/dual.js";
import { type Problem, randomRoot } from "../problem/problem.js";
import type { ReducedProblem } from "../problem/reduced-problem.js";
import { Scheduler } from "../runtime/scheduler.js";
import { metered } from "../runtime/tasks.js";
import { ANNEALING, ENABLED, IMPROVER } from "../runtime/tuning.js";
import type { Task } from "../runtime/work.js";
import { suitsAnnealing } from "./annealing.js";
import {
  anneal,
  descend,
  descendPerturbed,
  growAlong,
  growPerturbed,
  isCoverLike,
  joinSameVertices,
  searchCovers,
  startCoverSearch,
} from "./compiled.js";
import type { CoverSearch } from "./cover-search.js";
import { Elite, type EliteTree, eliteTreeOf } from "./elite.js";
import type { Heuristics, HeuristicsContext } from "./heuristics.js";
import { searchSubgraph } from "./subgraph-search.js";

interface Heuristic {
  readonly name: string;
  readonly share: number;
  readonly turn: (reduced: ReducedProblem) => Task;
}

export class Improver implements Heuristics {
  readonly gains = new Map<string, number>();
  private readonly elite: Elite;
  private readonly scheduler: Scheduler;
  private readonly whole: ReducedProblem;
  private readonly coverSearches: CoverSearch[] = [];
  /** The number of trees in the next recombination. It grows while their unions are solved within the budget. */
  private parents = IMPROVER.firstParents;
  /** The moves of the next annealing, for each edge of the tree. */
  private moves = ANNEALING.firstMoves;
  /** The heuristics' own ticks when they last found a better tree. */
  private gainedAt = 0;
  /**
   * The number of consecutive dual solutions that led to no better tree, and the number skipped since the last one
   * tried.
   */
  private misses = 0;
  private skipped = 0;
  /** The weight of the best tree when it was last compared with the elite. */
  private lastBest = Infinity;
  private lastPerturbed: EliteTree | undefined;

  constructor(private readonly context: HeuristicsContext) {
    this.whole = context.latest();
    this.elite = new Elite(context.work);
    this.scheduler = new Scheduler(context.work);
  }

  /** The share is larger if the last better tree came in the latter half of the heuristics' work so far. */
  get share(): number {
    return 2 * this.gainedAt > this.scheduler.spent ? IMPROVER.gainingShare : IMPROVER.share;
  }

  *giveTree({ kernel, incumbent }: ReducedProblem): Task {
    if (!incumbent.tree) incumbent.offer(yield* this.elite.carry(this.best(), kernel));
  }

  /** Skips more and more dual solutions for as long as they lead to no better tree. */
  *tryDual(dual: Dual, reduced: ReducedProblem): Task {
    if (!ENABLED.dualGuidedTrees || this.skipped++ < Math.floor(IMPROVER.skipsPerMiss * this.misses)) return;
    const { weight } = this.whole.incumbent;
    yield* this.growAlong(dual, reduced);
    this.skipped = 0;
    this.misses = this.whole.incumbent.weight < weight ? 0 : this.misses + 1;
  }

  *run(): Task {
    const first = this.context.latest();
    const firstTurn = IMPROVER.turnScans * first.kernel.problem.graph.size;
    try {
      yield* this.giveTree(first);
      for (const heuristic of this.heuristicsFor(first))
        this.schedule(heuristic, firstTurn / heuristic.share);
      while (!this.scheduler.isEmpty) yield this.scheduler.step();
    } finally {
      this.scheduler.clear();
      for (const search of this.coverSearches) search.release();
    }
  }

  /**
   * Returns the heuristics that suit the problem. Those for special graphs have the largest shares, and so come
   * first.
   */
  private heuristicsFor(first: ReducedProblem): Heuristic[] {
    const { random, work } = this.context;
    const tree = first.incumbent.tree as Int32Array;
    const { problem } = first.kernel;
    // The cover search knows no prizes, so it joins those that the tree has.
    const cover = problem.variant ? joinSameVertices(problem, tree) : problem;
    const list: Heuristic[] = [];
    const add = (name: string, share: number, turn: Heuristic["turn"]): unknown =>
      list.push({ name, share, turn });
    for (const bridging of ENABLED.coverSearch && cover && isCoverLike(cover) ? [true, false] : []) {
      const search = startCoverSearch(cover as Problem, tree, bridging, random, work);
      this.coverSearches.push(search);
      const share = bridging ? IMPROVER.bridgingCoverShare : IMPROVER.coverShare;
      add("cover search", share, () => this.searchCovers(search, first));
    }
    if (ENABLED.annealing && suitsAnnealing(problem, tree))
      add("annealing", IMPROVER.annealingShare, (reduced) => this.anneal(reduced));
    if (ENABLED.ascendAndPrune)
      add("ascend-and-prune", IMPROVER.ascendAndPruneShare, (reduced) => this.ascendAndPrune(reduced));
    if (ENABLED.shaking)
      add("shaking", IMPROVER.shakingShare, (reduced) =>
        this.recombineNew(reduced, () => this.shake(reduced)),
      );
    if (ENABLED.restarts)
      add("restarts", IMPROVER.restartShare, (reduced) =>
        this.recombineNew(reduced, () => this.restart(reduced)),
      );
    return list;
  }

  /** A turn runs to its end before another heuristic's begins. */
  private schedule(heuristic: Heuristic, startAt: number): void {
    this.scheduler.add(this.takeTurn(heuristic, startAt), { startAt, credit: Infinity });
  }

  /** Runs one turn and schedules the next, with a delay in proportion to the ticks of this one. */
  private *takeTurn(heuristic: Heuristic, startedAt: number): Task {
    const { work, latest } = this.context;
    const { incumbent } = this.whole;
    let spent = IMPROVER.leastTurn;
    let hasGained = false;
    let weightBefore = Infinity;
    work.spend(spent);
    // Engines find trees too, so only the trees that come during a step of this turn count.
    const beforeStep = (): void => {
      weightBefore = incumbent.weight;
    };
    const afterStep = (ticks: number): void => {
      spent += ticks;
      hasGained ||= incumbent.weight < weightBefore;
    };
    yield* metered(heuristic.turn(latest()), work, afterStep, beforeStep);
    if (hasGained) {
      this.gainedAt = this.scheduler.spent;
      this.gains.set(heuristic.name, (this.gains.get(heuristic.name) ?? 0) + 1);
    }
    this.schedule(heuristic, startedAt + ((hasGained ? IMPROVER.reward : 1) * spent) / heuristic.share);
  }

  private randomNoise(): number {
    const { leastNoise, mostNoise } = IMPROVER;
    return leastNoise * (mostNoise / leastNoise) ** this.context.random.fraction();
  }

  /** Returns the best tree. It joins the elite first if an engine or another thread has found it. */
  private best(): EliteTree {
    const { trees } = this.elite;
    const { tree, weight } = this.whole.incumbent;
    if (weight < Math.min(this.lastBest, trees[0]?.weight ?? Infinity))
      this.elite.add(this.whole.kernel, tree as Int32Array);
    this.lastBest = weight;
    return trees[0];
  }

  /** Makes a new tree by shortest paths on perturbed weights. */
  private *restart(reduced: ReducedProblem): Task<Int32Array> {
    const { random, work } = this.context;
    const tree = yield* growPerturbed(reduced.kernel.problem, this.randomNoise(), random, work);
    return yield* this.improveAndOffer(tree, reduced);
  }

  /** Makes a new tree along the arcs that a dual solution favours. */
  private *growAlong(dual: Dual, reduced: ReducedProblem): Task<Int32Array> {
    return yield* this.improveAndOffer(
      yield* growAlong(reduced.kernel.problem, dual, this.context.work),
      reduced,
    );
  }

  /** Solves the subgraph that a dual ascent has saturated. */
  private *ascendAndPrune(reduced: ReducedProblem): Task {
    const { random, work } = this.context;
    const { problem } = reduced.kernel;
    const root = randomRoot(problem, random);
    const budget = IMPROVER.turnScans * problem.graph.size;
    const dual = yield* ascend(problem, { root, guide: null, target: Infinity, budget }, random, work);
    reduced.incumbent.raise(dual.bound);
    const start = yield* this.growAlong(dual, reduced);
    if (reduced.incumbent.closed) return;
    const isChosen = yield* saturatedEdges(problem, dual, work);
    const { tree } = yield* searchSubgraph(reduced.incumbent, isChosen, start, this.context);
    yield* this.recombine([tree === start ? tree : yield* this.improveAndOffer(tree, reduced)], reduced);
  }

  /** Runs local search on perturbed weights and then on the true ones, usually starting from its own last result. */
  private *shake(reduced: ReducedProblem): Task<Int32Array> {
    const { random, work } = this.context;
    const { kernel } = reduced;
    const from =
      this.lastPerturbed && random.fraction() < IMPROVER.persistence ? this.lastPerturbed : this.best();
    const start = yield* this.elite.carry(from, kernel);
    const moved = yield* descendPerturbed(kernel.problem, start, this.randomNoise(), random, work);
    const edges = yield* this.improveAndOffer(moved, reduced);
    this.lastPerturbed = eliteTreeOf(kernel, edges);
    return edges;
  }

  /** Anneals the best tree, each time more slowly. */
  private *anneal(reduced: ReducedProblem): Task {
    const { random, work } = this.context;
    const start = yield* this.elite.carry(this.best(), reduced.kernel);
    const tree = yield* anneal(reduced.kernel.problem, start, this.moves * start.length, random, work);
    this.moves *= ANNEALING.growth;
    yield* this.recombine([yield* this.improveAndOffer(tree, reduced)], reduced);
  }

  private *searchCovers(search: CoverSearch, reduced: ReducedProblem): Task {
    const budget = IMPROVER.turnScans * reduced.kernel.problem.graph.size;
    const tree = yield* searchCovers(search, budget, this.context.work);
    if (tree) yield* this.improveAndOffer(tree, reduced);
  }

  private *recombineNew(reduced: ReducedProblem, makeTree: () => Task<Int32Array>): Task {
    const trees: Int32Array[] = [];
    while (trees.length < Math.min(IMPROVER.newTrees, this.parents - 1)) trees.push(yield* makeTree());
    yield* this.recombine(trees, reduced);
  }

  /** Solves the union of the best tree, the new trees, and some others of the elite. */
  private *recombine(newTrees: readonly Int32Array[], reduced: ReducedProblem): Task {
    if (!ENABLED.recombination) return;
    const { elite, context } = this;
    const { kernel, incumbent } = reduced;
    const best = yield* elite.carry(this.best(), kernel);
    const isChosen = new Uint8Array(kernel.problem.graph.edgeCount);
    const others = context.random
      .shuffle(elite.trees.slice(1))
      .slice(0, Math.max(0, this.parents - 1 - newTrees.length));
    for (const edges of newTrees) for (const edge of edges) isChosen[edge] = 1;
    for (const other of others) for (const edge of yield* elite.carry(other, kernel)) isChosen[edge] = 1;
    const { tree, isBest } = yield* searchSubgraph(incumbent, isChosen, best, context);
    if (tree !== best) yield* this.improveAndOffer(tree, reduced);
    this.parents = Math.max(
      2,
      Math.min(IMPROVER.newTrees + elite.trees.length, this.parents + (isBest ? 1 : -1)),
    );
  }

  /** Improves a tree by local search, and gives the result to the incumbent and the elite. */
  private *improveAndOffer(start: Int32Array, { kernel, incumbent }: ReducedProblem): Task<Int32Array> {
    const { random, work } = this.context;
    incumbent.offerIfLighter(start);
    const tree = ENABLED.localSearch ? yield* descend(kernel.problem, start, random, work, Infinity) : start;
    incumbent.offerIfLighter(tree);
    this.elite.add(kernel, tree);
    return tree;
  }
}
