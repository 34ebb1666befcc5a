/**
 * The search on one problem. Reductions, heuristics and engines run side by side, each with a share of
 * the counted work, and all with the same bounds: so a wrong guess costs a small factor and not the run.
 */
import type { Detours, Dual } from "../bounds/dual.js";
import type { Block } from "../problem/blocks.js";
import type { Incumbent } from "../problem/incumbent.js";
import type { ReducedProblem } from "../reduce/kernel.js";
import { Reducer } from "../reduce/reducer.js";
import { favoursBounds, hasFewTerminals } from "../reduce/rules/index.js";
import { type ScheduledTask, Scheduler } from "../runtime/scheduler.js";
import type { Task } from "../runtime/work.js";
import { isMostlyPockets } from "../structure/finder.js";
import { BlockSolver, worthwhileBlocks } from "./block-solver.js";
import { hintsFor, type SearchContext, stage } from "./context.js";
import { EngineSchedule } from "./engine-schedule.js";
import { Improver } from "./improver.js";
import { Phase } from "./lineup.js";
import { LoadBalancer } from "./parallel/load-balancer.js";

const HEURISTICS = "heuristics";
const REDUCTIONS = "reductions";
/** Where the reductions stop: before an engine that the user asked for, within a heuristic, and otherwise. */
const LAST_EFFORT = { asked: 1, inner: 2, auto: 5 };
/** An engine that the user asked for starts after the round in which the reductions pass this work, even if they still gain. */
const ASKED_AFTER = 2e7;
/** The work after which a search counts as hard. */
const HARD_WORK = 1e7;
/** The reductions' share follows what their last round removed: engines that start on a shrinking kernel waste their work. */
const SHARE_PER_GAIN = 70;
/** Their share until the first extended tests are done, which gain most where terminals are few. */
const FIRST_SHARE = { fewTerminals: 3, otherwise: 0.4 };
/** Where they remove next to nothing, it shrinks by this factor with each round. */
const BACK_OFF = 0.4;
/** An engine's dual solution goes to the reductions once its gap is this share of the last one's. */
const DUAL_GAIN = 0.4;
/** The bounds are tried again once a new tree has cut the gap to this share. */
const CAUGHT_UP = 0.7;

/** The work between two looks at the loads of the threads. */
const DEAL_EVERY = 1e6;

/** Closes the incumbent, which must have a tree, unless every engine is out of reach. */
export function search(incumbent: Incumbent, setting: SearchContext): Task {
  return new Portfolio(incumbent, setting).run();
}

interface Split {
  readonly reduced: ReducedProblem;
  readonly blocks: readonly Block[];
}

class Portfolio {
  private readonly reducer: Reducer;
  private readonly improver: Improver;
  private readonly lanes: Scheduler;
  private readonly contest: EngineSchedule;
  private readonly reducing: ScheduledTask;
  private improving: ScheduledTask | undefined;
  private following: ScheduledTask | undefined;
  private followedGap = Infinity;
  private split: Split | undefined;
  private reducerShare = FIRST_SHARE.otherwise;
  private phase: number = Phase.start;
  private readonly balancer: LoadBalancer | undefined;
  private putOff: Task | undefined;
  /** Whether a helper's heuristics have found a better tree. */
  private isHelped = false;
  private dealAt = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly setting: SearchContext,
  ) {
    this.reducer = new Reducer(incumbent, setting.random, setting.work, {
      beforeAscent: (reduced) => this.improver.carryTo(reduced),
      onDual: (dual, reduced) => this.glance(dual, reduced),
      executors: setting.executors,
    });
    this.improver = new Improver(this.reducer, setting);
    this.lanes = new Scheduler(setting.work, setting.executors);
    this.balancer =
      setting.workers && !setting.engine
        ? new LoadBalancer(
            setting.workers,
            () => this.load,
            () => this.improver.share,
          )
        : undefined;
    this.contest = new EngineSchedule(
      this.lanes,
      setting,
      (dual, reduced) => this.follow(dual, reduced),
      this.balancer,
    );
    this.reducing = this.lanes.add(
      setting.reduce ? this.reduce() : this.review(Phase.hard),
      () => this.reducerShare,
    );
  }

  *run(): Task {
    const { lanes, incumbent, setting } = this;
    try {
      while (!incumbent.closed && !this.split && this.isAlive) {
        yield lanes.step();
        if (this.phase === Phase.bounded && lanes.spent > HARD_WORK) yield* this.review(Phase.hard);
        if (this.balancer && lanes.spent > this.dealAt && !incumbent.closed) yield* this.deal(this.balancer);
      }
    } finally {
      lanes.clear();
      this.contest.end();
      this.balancer?.end();
      setting.statistics?.tally(REDUCTIONS, this.reducer.edited);
      setting.statistics?.tally(HEURISTICS, this.improver.gains);
    }
    if (!this.split || incumbent.closed) return;
    const { reduced, blocks } = this.split;
    const hints = hintsFor(setting, reduced.kernel.origin);
    yield* this.improver.carryTo(reduced);
    yield* new BlockSolver(reduced.incumbent, blocks, { ...setting, hints }).solve();
  }

  private get isAlive(): boolean {
    const { setting, contest, reducing, improving } = this;
    if (!reducing.isDone || contest.isRunning || this.phase === Phase.bounded) return true;
    return setting.isLimited && !setting.engine && improving?.isDone === false;
  }

  private *reduce(): Task {
    const { reducer, setting, incumbent } = this;
    const lastEffort = LAST_EFFORT[setting.engine ? "asked" : setting.isInner ? "inner" : "auto"];
    yield* this.review(Phase.start);
    if (!setting.engine && !setting.isInner) {
      const glance = isMostlyPockets(incumbent.problem, setting.random, setting.work);
      if (yield* stage(setting, "planning", glance))
        yield* this.contest.review(reducer.reduced, Phase.pockets);
    }
    yield* stage(setting, REDUCTIONS, reducer.start());
    if (incumbent.closed) return;
    const { problem } = reducer.reduced.kernel;
    if (hasFewTerminals(problem)) this.reducerShare = FIRST_SHARE.fewTerminals;
    for (let effort = favoursBounds(problem) ? 1 : 0; effort <= lastEffort && !incumbent.closed; effort++) {
      for (let isGaining = true; isGaining; ) {
        const before = reducer.reduced.kernel.problem.graph.size;
        isGaining = yield* stage(setting, REDUCTIONS, reducer.round(effort));
        if (incumbent.closed) return;
        this.split = this.findSplit();
        if (this.split) return;
        isGaining ||= yield* this.catchUp();
        if (setting.engine && this.lanes.spent > ASKED_AFTER) return yield* this.review(Phase.hard);
        const gain = 1 - reducer.reduced.kernel.problem.graph.size / before;
        if (effort > 1)
          this.reducerShare = Math.max(SHARE_PER_GAIN * gain, BACK_OFF * Math.min(1, this.reducerShare));
        if (!setting.engine) yield* this.review(effort > 0 && !isGaining ? Phase.bounded : Phase.start);
      }
    }
    yield* this.review(Phase.hard);
  }

  private *review(phase: number): Task {
    const { setting, improver } = this;
    const { reduced } = this.reducer;
    this.phase = Math.max(this.phase, phase);
    if (this.phase >= Phase.bounded) {
      yield* improver.carryTo(reduced);
      if (!setting.isInner && (setting.isLimited || !setting.engine)) {
        this.improving ??= this.lanes.add(
          stage(setting, HEURISTICS, improver.run()),
          () => this.balancer?.shareOn(undefined) ?? this.improver.share,
        );
      }
    }
    yield* this.contest.review(reduced, this.phase);
  }

  /** The reductions need not stop for a better tree while a helper looks for one. */
  private *glance(dual: Dual, reduced: ReducedProblem): Task {
    const glance = stage(this.setting, HEURISTICS, this.improver.glance(dual, reduced));
    if (!this.balancer?.hasHeuristics) yield* glance;
    else if (this.phase < Phase.bounded) this.putOff = glance;
  }

  /** The helper may be late, and the engines should not start on what a poor tree has left. Tells whether they would have. */
  private *catchUp(): Task<boolean> {
    const { putOff, incumbent } = this;
    const { upper } = incumbent;
    this.putOff = undefined;
    if (putOff && !this.isHelped) yield* putOff;
    if (incumbent.upper - incumbent.lower >= CAUGHT_UP * (upper - incumbent.lower)) return false;
    this.reducer.retryBounds();
    return true;
  }

  /** Reduces an engine's kernel by its dual solution. */
  private follow(dual: Detours, reduced: ReducedProblem): void {
    const gap = reduced.incumbent.upper - dual.bound;
    if (!this.setting.reduce || this.setting.engine || this.following?.isDone === false) return;
    if (gap > DUAL_GAIN * this.followedGap || reduced.incumbent.lower > dual.bound + 1) return;
    this.followedGap = gap;
    this.following = this.lanes.add(this.reduceBy(dual, reduced), () => 1);
  }

  private *reduceBy(dual: Detours, reduced: ReducedProblem): Task {
    yield* stage(this.setting, REDUCTIONS, this.reducer.reduceBy(dual, reduced));
    if (this.incumbent.closed) return;
    this.split = this.findSplit();
    if (!this.split) yield* this.review(this.phase);
  }

  private findSplit(): Split | undefined {
    const { reduced } = this.reducer;
    const { problem } = reduced.kernel;
    this.setting.work.spend(2 * problem.graph.size);
    const blocks = worthwhileBlocks(problem, this.contest.worthRestart(problem.graph.size));
    return blocks && { reduced, blocks };
  }

  /** The shares on this thread, without the heuristics and the engines that wait their turn. */
  private get load(): number {
    const reducing = [this.reducing, this.following].filter(
      (lane) => lane?.isDone === false,
    ) as ScheduledTask[];
    return reducing.reduce((sum, lane) => sum + lane.share(), this.contest.load);
  }

  /** Gives the other threads their part of the lanes, and takes back those of a thread that has died. */
  private *deal(balancer: LoadBalancer): Task {
    const { setting, improver } = this;
    this.dealAt = this.lanes.spent + DEAL_EVERY;
    const { reduced } = this.reducer;
    if (!this.improving && reduced.kernel.history.length === 0) return;
    balancer.survey();
    for (const shift of balancer.withoutHeuristics(reduced.incumbent)) {
      yield* improver.carryTo(reduced);
      balancer.startHeuristics(shift, reduced.incumbent, setting).onReport = ({ tree }, ticks) => {
        this.isHelped ||= tree !== undefined;
        setting.statistics?.book(HEURISTICS, ticks);
      };
    }
    if (this.improving && this.contest.evict()) yield* this.review(this.phase);
  }
}
