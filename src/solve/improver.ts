/**
 * The search for better trees. Several heuristics take turns, and one that gains gets more of them. Their
 * trees are recombined: the union of a few good trees is mostly narrow enough to be solved exactly.
 */

import { ascend, saturatedEdges } from "../bounds/compiled.js";
import type { Dual } from "../bounds/dual.js";
import { suitsAnnealing } from "../heuristics/annealing.js";
import {
  anneal,
  descend,
  descendPerturbed,
  growAlong,
  growPerturbed,
  isCoverLike,
  searchCovers,
  startCoverSearch,
} from "../heuristics/compiled.js";
import type { CoverSearch } from "../heuristics/cover-search.js";
import type { Kernel, ReducedProblem } from "../reduce/kernel.js";
import type { Reducer } from "../reduce/reducer.js";
import { metered } from "../runtime/tasks.js";
import type { Task } from "../runtime/work.js";
import type { SearchContext } from "./context.js";
import { Elite, type Member, memberOf } from "./elite.js";
import { solveWithin } from "./within.js";

const SHARE = { gaining: 0.5, otherwise: 0.18 };
/** New trees between two recombinations. */
const BROOD = 3;
/** Weights are shaken by a share between these, evenly on a log scale. */
const NOISE = { least: 0.1, most: 0.8 };
/** A turn that improves the best tree counts for this share of its work. */
const REWARD = 0.25;
/** The scans that a dual ascent, or a turn of the cover search, may take. */
const TURN_SCANS = 300;

/** What a turn counts for at least, so that one with nothing to do lets the others run. */
const MIN_TURN = 2e4;

/** Moves of the first annealing for each edge of the tree, and how they grow. */
const COOLING = { first: 2000, growth: 2 };

/** How often shaking goes on from its last tree, and not from the best. */
const PERSISTENCE = 0.9;

/** Duals that are passed over for each one in a row that led to no better tree. */
const SKIPS_PER_MISS = 1.5;

interface Heuristic {
  readonly name: string;
  readonly share: number;
  readonly turn: (reduced: ReducedProblem) => Task;
  clock: number;
}

export class Improver {
  /** How often each heuristic has improved the best tree. */
  readonly gains = new Map<string, number>();
  private readonly elite: Elite;
  private readonly whole: Kernel;
  /** How many trees go into the next recombination. It follows what the budget allows. */
  private parents = 5;
  private cooling = COOLING.first;
  private spent = 0;
  private misses = 0;
  private skipped = 0;
  private gainedAt = 0;
  private adopted = Infinity;
  private walker: Member | undefined;

  constructor(
    private readonly reducer: Reducer,
    private readonly setting: SearchContext,
  ) {
    this.whole = reducer.reduced.kernel;
    this.elite = new Elite(setting.work);
  }

  /** Of the portfolio's work. It is larger while the heuristics gain: within the latter half of their own work. */
  get share(): number {
    return 2 * this.gainedAt > this.spent ? SHARE.gaining : SHARE.otherwise;
  }

  /** Gives a kernel's incumbent a tree, as near to the best as the kernel allows. */
  *carryTo({ kernel, incumbent }: ReducedProblem): Task {
    if (!incumbent.tree) incumbent.offer(yield* this.elite.carry(this.best(), kernel));
  }

  /** One tree by shortest paths on shaken weights, and local search. */
  private *construct(reduced: ReducedProblem, noise: number): Task<Int32Array> {
    const { random, work } = this.setting;
    return yield* this.polish(yield* growPerturbed(reduced.kernel.problem, noise, random, work), reduced);
  }

  /** One tree along the arcs that a dual solution favours. */
  *follow(dual: Dual, reduced: ReducedProblem): Task<Int32Array> {
    return yield* this.polish(yield* growAlong(reduced.kernel.problem, dual, this.setting.work), reduced);
  }

  /** Follows the duals of the reductions, and ever fewer of them while that finds no better tree. */
  *glance(dual: Dual, reduced: ReducedProblem): Task {
    if (this.skipped++ < Math.floor(SKIPS_PER_MISS * this.misses)) return;
    const { weight } = this.reducer.original;
    yield* this.follow(dual, reduced);
    this.skipped = 0;
    this.misses = this.reducer.original.weight < weight ? 0 : this.misses + 1;
  }

  /** Goes on for as long as it is asked to. */
  *run(): Task {
    const searches: CoverSearch[] = [];
    try {
      yield* this.takeTurns(yield* this.heuristics(this.reducer.reduced, searches));
    } finally {
      for (const search of searches) search.release();
    }
  }

  private *takeTurns(heuristics: readonly Heuristic[]): Task {
    const { reducer, setting, gains } = this;
    for (;;) {
      const next = heuristics.reduce((least, other) => (other.clock < least.clock ? other : least));
      let spent = MIN_TURN;
      setting.work.spend(MIN_TURN);
      let hasGained = false;
      let { weight } = reducer.original;
      // Other lanes find trees too, between the steps of a turn.
      for (const step of metered(next.turn(reducer.reduced), setting.work, (ticks) => {
        spent += ticks;
        this.spent += ticks;
        hasGained ||= reducer.original.weight < weight;
      })) {
        yield step;
        weight = reducer.original.weight;
      }
      yield;
      if (hasGained) {
        this.gainedAt = this.spent;
        gains.set(next.name, (gains.get(next.name) ?? 0) + 1);
      }
      next.clock += ((hasGained ? REWARD : 1) * spent) / next.share;
    }
  }

  /** Those that suit only some graphs have the largest shares there, and so go first. Fills `searches`. */
  private *heuristics(first: ReducedProblem, searches: CoverSearch[]): Task<Heuristic[]> {
    const { random, work } = this.setting;
    const { problem } = first.kernel;
    const list: Heuristic[] = [];
    const add = (name: string, share: number, turn: Heuristic["turn"]): void => {
      list.push({ name, share, turn, clock: (TURN_SCANS * problem.graph.size) / share });
    };
    yield* this.carryTo(first);
    const tree = first.incumbent.tree as Int32Array;
    for (const bridging of isCoverLike(problem) ? [true, false] : []) {
      const search = startCoverSearch(problem, tree, bridging, random, work);
      searches.push(search);
      add("cover search", bridging ? 5 : 1.5, () => this.cover(search, first));
    }
    if (suitsAnnealing(problem, tree)) add("annealing", 4, (reduced) => this.anneal(reduced));
    add("ascend-and-prune", 1, (reduced) => this.ascendAndPrune(reduced));
    add("shaking", 1, (reduced) => this.breed(reduced, () => this.wander(reduced)));
    add("restarts", 0.4, (reduced) => this.breed(reduced, () => this.construct(reduced, this.noise())));
    return list;
  }

  private noise(): number {
    return NOISE.least * (NOISE.most / NOISE.least) ** this.setting.random.fraction();
  }

  /** Engines and other threads find trees too. */
  private best(): Member {
    const { members } = this.elite;
    const { tree, weight } = this.reducer.original;
    if (weight < Math.min(this.adopted, members[0]?.weight ?? Infinity))
      this.elite.add(this.whole, tree as Int32Array);
    this.adopted = weight;
    return members[0];
  }

  /** Solves the subgraph that a dual ascent has saturated. */
  private *ascendAndPrune(reduced: ReducedProblem): Task {
    const { random, work } = this.setting;
    const { problem } = reduced.kernel;
    const root = problem.terminals[random.below(problem.terminals.length)];
    const budget = TURN_SCANS * problem.graph.size;
    const dual = yield* ascend(problem, { root, guide: null, target: Infinity, budget }, random, work);
    reduced.incumbent.raise(dual.bound);
    const start = yield* this.follow(dual, reduced);
    if (reduced.incumbent.closed) return;
    const isChosen = yield* saturatedEdges(problem, dual, work);
    const { tree } = yield* solveWithin(problem, isChosen, start, this.setting);
    yield* this.recombine([tree === start ? tree : yield* this.polish(tree, reduced)], reduced);
  }

  /** Local search on shaken weights and then on the true ones, from where the last such step ended or from the best tree. */
  private *wander(reduced: ReducedProblem): Task<Int32Array> {
    const { random, work } = this.setting;
    const { kernel } = reduced;
    const from = this.walker && random.fraction() < PERSISTENCE ? this.walker : this.best();
    const start = yield* this.elite.carry(from, kernel);
    const moved = yield* descendPerturbed(kernel.problem, start, this.noise(), random, work);
    const edges = yield* this.polish(moved, reduced);
    this.walker = memberOf(kernel, edges);
    return edges;
  }

  /** Each cooling is slower than the one before. */
  private *anneal(reduced: ReducedProblem): Task {
    const { random, work } = this.setting;
    const { problem } = reduced.kernel;
    const start = yield* this.elite.carry(this.best(), reduced.kernel);
    const tree = yield* anneal(problem, start, this.cooling * start.length, random, work);
    this.cooling *= COOLING.growth;
    yield* this.recombine([yield* this.polish(tree, reduced)], reduced);
  }

  private *cover(search: CoverSearch, reduced: ReducedProblem): Task {
    const tree = yield* searchCovers(
      search,
      TURN_SCANS * reduced.kernel.problem.graph.size,
      this.setting.work,
    );
    if (tree) yield* this.polish(tree, reduced);
  }

  private *breed(reduced: ReducedProblem, bear: () => Task<Int32Array>): Task {
    const brood: Int32Array[] = [];
    while (brood.length < Math.min(BROOD, this.parents - 1)) brood.push(yield* bear());
    yield* this.recombine(brood, reduced);
  }

  /** Solves the union of the best tree, some new ones, and others of the elite. */
  private *recombine(brood: readonly Int32Array[], reduced: ReducedProblem): Task {
    const { elite, setting } = this;
    const { problem } = reduced.kernel;
    const best = yield* elite.carry(this.best(), reduced.kernel);
    const isChosen = new Uint8Array(problem.graph.edgeCount);
    const others = setting.random
      .shuffle(elite.members.slice(1))
      .slice(0, Math.max(0, this.parents - 1 - brood.length));
    for (const edges of brood) for (const edge of edges) isChosen[edge] = 1;
    for (const member of others)
      for (const edge of yield* elite.carry(member, reduced.kernel)) isChosen[edge] = 1;
    const { tree, isBest } = yield* solveWithin(problem, isChosen, best, setting);
    if (tree !== best) yield* this.polish(tree, reduced);
    this.parents = Math.max(2, Math.min(BROOD + elite.members.length, this.parents + (isBest ? 1 : -1)));
  }

  private *polish(start: Int32Array, { kernel, incumbent }: ReducedProblem): Task<Int32Array> {
    const { random, work } = this.setting;
    const { graph } = kernel.problem;
    if (graph.weightOf(start) < incumbent.weight) incumbent.offer(start);
    const tree = yield* descend(kernel.problem, start, random, work, Infinity);
    if (graph.weightOf(tree) < incumbent.weight) incumbent.offer(tree);
    this.elite.add(kernel, tree);
    return tree;
  }
}
