/**
 * Keeps the engines of a portfolio on lanes, and starts them again as the kernel shrinks. An engine that
 * can predict its work waits until the others have spent a good part of that, and then runs through.
 */
import type { Detours } from "../bounds/dual.js";
import type { Context, Engine, Plan } from "../engines/engine.js";
import type { ReducedProblem } from "../reduce/kernel.js";
import type { Runner, Scheduler } from "../runtime/scheduler.js";
import { metered } from "../runtime/tasks.js";
import type { Task } from "../runtime/work.js";
import { OutOfReach } from "../wasm/limit.js";
import { hintsFor, type SearchContext, stage } from "./context.js";
import { type EngineConfig, LINEUP, Phase } from "./lineup.js";
import { GAVE_UP } from "./options.js";
import type { LoadBalancer } from "./parallel/load-balancer.js";
import { RemoteJob } from "./parallel/remote-job.js";
import type { RoundSync } from "./parallel/round-sync.js";
import { worthRestart } from "./restart.js";

/** Of its predicted work, the share that an engine lets the others spend first. */
const WAIT = 0.5;
/** Work up to so many scans of the graph is not worth a wait: the next rounds of reductions cost more. */
const PROMPT_SCANS = 150;
/** The same for a graph that is mostly pockets, where the reductions take long to find what the tables know. */
const POCKET_SCANS = 1500;
/** The share of the work so far that plans may take. */
const PLANNING = 0.03;
/** A plan is made again once the kernel has shrunk to this share, or the work so far has grown by this factor. */
const REPLAN = { size: 0.9, work: 8 };
/** An engine has its full share if it expects to end within this many times the work so far. */
const HORIZON = 5;
/** Guesses can be far off, so no engine is starved. */
const MIN_PROMISE = 0.006;
/** Of the memory, the share of one engine among several. */
const MEMORY_SHARE = 0.4;

/** An engine may move to another thread if it loses less than this share of the work so far, and again once that has grown by this factor. */
const MOVE = { loss: 0.4, rest: 2 };

interface Attempt {
  readonly size: number;
  /** The work that the search had done when it made the plan. */
  readonly plannedAt: number;
  readonly lane: Runner | undefined;
  readonly predictedWork: number;
}

interface Running {
  readonly entrant: EngineConfig;
  readonly lane: Runner;
}

export class EngineSchedule {
  private readonly entrants: readonly EngineConfig[];
  /** The work of the search when each engine last moved to another thread. */
  private readonly movedAt = new Map<EngineConfig, number>();
  private planning = 0;
  private readonly attempts = new Map<EngineConfig, Attempt>();

  constructor(
    private readonly lanes: Scheduler,
    private readonly setting: SearchContext,
    private readonly onDual: (dual: Detours, reduced: ReducedProblem) => void,
    private readonly balancer?: LoadBalancer,
  ) {
    const { engine, isInner } = setting;
    this.entrants = engine
      ? [{ engine, from: Phase.hard, isLight: true }]
      : LINEUP.filter(({ isLight }) => isLight || !isInner);
  }

  get isRunning(): boolean {
    return this.running.length > 0;
  }

  private get running(): Running[] {
    return [...this.attempts].flatMap(([entrant, { lane }]) =>
      lane && !lane.isDone ? [{ entrant, lane }] : [],
    );
  }

  /** The running engines that cannot predict their work, and so have a share of it. */
  private get sharers(): Running[] {
    return this.running.filter(({ entrant }) => entrant.share);
  }

  /** The shares of the engines on this thread, but for those that wait their turn. */
  get load(): number {
    return this.running
      .filter(({ entrant, lane }) => !(lane instanceof RemoteJob) && (entrant.share || lane.spent > 0))
      .reduce((sum, { lane }) => sum + lane.share(), 0);
  }

  /** To what share of `size` the problem must shrink to be worth starting all engines again. */
  worthRestart(size: number): number {
    const lost = this.running.reduce((sum, { lane }) => sum + lane.spent, 0);
    return worthRestart(lost, size);
  }

  /** Stops an engine whose thread has died, or that should move to another. The next review starts it afresh. */
  evict(): boolean {
    const { spent } = this.lanes;
    for (const { entrant, lane } of this.sharers.reverse()) {
      const isMovable =
        lane.spent < MOVE.loss * spent && spent > MOVE.rest * (this.movedAt.get(entrant) ?? 0);
      if (!lane.isLost && !(isMovable && this.balancer?.isMisplaced(lane))) continue;
      if (lane.isLost)
        this.setting.statistics?.tally("threads", new Map([["engines lost and started again", 1]]));
      lane.stop();
      this.attempts.delete(entrant);
      this.movedAt.set(entrant, spent);
      return true;
    }
    return false;
  }

  end(): void {
    for (const { lane } of this.attempts.values()) lane?.stop();
  }

  /** Gives each engine that is due the latest kernel. */
  *review(reduced: ReducedProblem, phase: number): Task {
    const { spent } = this.lanes;
    const { size } = reduced.kernel.problem.graph;
    for (const entrant of this.entrants) {
      if (
        entrant.from > phase ||
        (entrant.isOnce && entrant.from < phase) ||
        !this.isDue(entrant, size, spent)
      )
        continue;
      const plan = yield* this.plan(entrant, reduced, spent);
      const old = this.attempts.get(entrant);
      const attempt = {
        size,
        plannedAt: spent,
        lane: old?.lane,
        predictedWork: old?.predictedWork ?? Infinity,
      };
      if (plan && (entrant.share || !old || plan.predictedWork < remainingWork(old))) {
        old?.lane?.stop();
        attempt.lane = this.start(entrant, plan, reduced, old?.lane, phase);
        attempt.predictedWork = plan.predictedWork;
      }
      this.attempts.set(entrant, attempt);
      // An engine that need not wait goes before the next plan.
      if ((attempt.lane?.clock ?? Infinity) < this.lanes.now) yield;
    }
  }

  private isDue(entrant: EngineConfig, size: number, spent: number): boolean {
    const old = this.attempts.get(entrant);
    if (!old) return true;
    if (this.setting.engine) return false;
    if (!entrant.share && entrant.from > Phase.start && this.planning > PLANNING * spent) return false;
    if (!entrant.share) return size < REPLAN.size * old.size || spent > REPLAN.work * old.plannedAt;
    return size < worthRestart(old.lane?.spent ?? 0, size, entrant.power) * old.size;
  }

  private *plan({ engine }: EngineConfig, reduced: ReducedProblem, spent: number): Task<Plan | undefined> {
    const { work, random, memory, hints, statistics, executors } = this.setting;
    const isAsked = this.setting.engine !== undefined;
    const context: Context = {
      work,
      random,
      memory: isAsked ? memory : MEMORY_SHARE * memory,
      hints: this.setting.reduce ? hintsFor(this.setting, reduced.kernel.origin) : hints,
      planningBudget: isAsked ? Infinity : (PLANNING / 2) * spent,
      onDual: (dual) => this.onDual(dual, reduced),
      note: (summary) => statistics?.note(engine.name, summary),
      executors,
    };
    const plan = metered(engine.plan(reduced.kernel.problem, context), work, (ticks) => {
      this.planning += ticks;
    });
    return yield* this.guarded(isAsked ? engine.name : "planning", plan);
  }

  private start(
    { engine, share }: EngineConfig,
    plan: Plan,
    reduced: ReducedProblem,
    old: Runner | undefined,
    phase: number,
  ): Runner {
    const { lanes } = this;
    const { incumbent } = reduced;
    const shift = share && this.balancer?.place();
    if (shift) return this.send(shift, engine, share, plan, reduced);
    const task = this.guarded(engine.name, plan.run(incumbent)) as Task;
    if (share) {
      const lane: Runner = lanes.add(
        task,
        () => share * this.promise(plan.outlook?.(lane.spent)),
        Math.max(lanes.now, old?.clock ?? 0),
      );
      return lane;
    }
    if (this.setting.engine) return lanes.add(task, () => 1);
    const scans = phase === Phase.pockets ? POCKET_SCANS : PROMPT_SCANS;
    const wait = WAIT * (plan.predictedWork - scans * incumbent.problem.graph.size);
    return lanes.add(task, () => 1, wait, 2 * plan.predictedWork);
  }

  private send(shift: RoundSync, engine: Engine, share: number, plan: Plan, reduced: ReducedProblem): Runner {
    const { statistics, memory } = this.setting;
    const assignment = shift.assign("engine", reduced.incumbent, {
      ...this.setting,
      engine,
      memory: MEMORY_SHARE * memory,
    });
    assignment.share = () => share * this.promise(assignment.outlook ?? plan.outlook?.(0));
    assignment.onReport = ({ dual, summary }, ticks) => {
      statistics?.book(engine.name, ticks);
      if (summary) statistics?.note(engine.name, summary);
      if (dual) this.onDual(dual, reduced);
    };
    return assignment;
  }

  /** Near 1 for an engine whose end is in sight, measured against the work of the search so far. */
  private promise(outlook = 0): number {
    const ratio = (HORIZON * this.lanes.spent) / (1 + outlook);
    return Math.max(MIN_PROMISE, Math.min(1, ratio ** 2));
  }

  /** An engine that is out of its depth costs only itself. */
  private *guarded<Result>(name: string, task: Task<Result>): Task<Result | undefined> {
    try {
      return yield* stage(this.setting, name, task);
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      if (name !== "planning") this.setting.statistics?.note(name, GAVE_UP + error.message);
      return undefined;
    }
  }
}

/** Infinite for an attempt that has failed, or has outrun its prediction. */
function remainingWork(attempt: Attempt | undefined): number {
  if (!attempt?.lane || attempt.lane.isDone || attempt.lane.spent > attempt.predictedWork) return Infinity;
  return attempt.predictedWork - attempt.lane.spent;
}
