/**
 * Keeps the engines of a portfolio on lanes, and starts them again as the kernel shrinks. An engine that
 * can predict its work waits until the others have spent a good part of that, and then runs through.
 */
import type { Detours } from "../bounds/dual.js";
import type { Context, Plan } from "../engines/engine.js";
import { metered } from "../graph/tasks.js";
import type { Task } from "../graph/work.js";
import type { Ground } from "../reduce/kernel.js";
import { OutOfReach } from "../wasm/limit.js";
import type { Lane, Lanes } from "./lanes.js";
import { type Entrant, LINEUP, Phase } from "./lineup.js";
import { GAVE_UP } from "./options.js";
import { hintsFor, type Setting, stage } from "./setting.js";

/** Of its predicted work, the share that an engine lets the others spend first. */
const WAIT = 0.5;
/** Work up to so many scans of the graph is not worth a wait: the next rounds of reductions cost more. */
const PROMPT_SCANS = 150;
/** The same for a graph that is mostly pockets, where the reductions take long to find what the tables know. */
const POCKET_SCANS = 1500;
/** The share of the work so far that plans may take. */
const PLANNING = 0.05;
/** A plan is made again once the kernel has shrunk to this share, or the work so far has grown by this factor. */
const REPLAN = { size: 0.9, work: 8 };
/** An engine has its full share if it expects to end within this many times the work so far. */
const HORIZON = 4;
/** Guesses can be far off, so no engine is starved. */
const MIN_PROMISE = 0.006;
/** Of the memory, the share of one engine among several. */
const MEMORY_SHARE = 0.4;

interface Attempt {
  readonly size: number;
  /** The work that the search had done when it made the plan. */
  readonly plannedAt: number;
  readonly lane: Lane | undefined;
  readonly predictedWork: number;
}

export class Contest {
  private readonly entrants: readonly Entrant[];
  /** The names of the engines that have been handed to other threads. */
  private readonly withdrawn = new Set<string>();
  private planning = 0;
  private readonly attempts = new Map<Entrant, Attempt>();

  constructor(
    private readonly lanes: Lanes,
    private readonly setting: Setting,
    private readonly onDual: (dual: Detours, ground: Ground) => void,
  ) {
    const { engine, isInner, elsewhere = [] } = setting;
    this.entrants = engine
      ? [{ engine, from: Phase.hard, isLight: true }]
      : LINEUP.filter(({ engine, isLight }) => (isLight || !isInner) && !elsewhere.includes(engine.name));
  }

  get isRunning(): boolean {
    return [...this.attempts.values()].some(({ lane }) => lane && !lane.isDone);
  }

  /** The running engines that cannot predict their work, and their shares. */
  get shares(): Map<string, number> {
    const shares = new Map<string, number>();
    for (const [{ engine, share }, { lane }] of this.attempts) {
      if (share && lane && !lane.isDone) shares.set(engine.name, lane.share());
    }
    return shares;
  }

  /** To what share of `size` the problem must shrink to be worth starting all engines again. */
  worthRestart(size: number): number {
    const running = [...this.attempts.values()].filter(({ lane }) => lane && !lane.isDone);
    return worthRestart(
      running.reduce((sum, { lane }) => sum + (lane as Lane).spent, 0),
      size,
    );
  }

  withdraw(names: readonly string[]): void {
    for (const name of names) this.withdrawn.add(name);
    for (const [{ engine }, { lane }] of this.attempts)
      if (lane && names.includes(engine.name)) this.lanes.remove(lane);
  }

  /** Withdrawn engines start afresh at the next review. */
  readmit(names: readonly string[]): void {
    for (const name of names) this.withdrawn.delete(name);
    for (const entrant of this.entrants)
      if (names.includes(entrant.engine.name)) this.attempts.delete(entrant);
  }

  /** Gives each engine that is due the latest kernel. */
  *review(ground: Ground, phase: number): Task {
    const { spent } = this.lanes;
    const { size } = ground.kernel.problem.graph;
    for (const entrant of this.entrants) {
      if (
        entrant.from > phase ||
        (entrant.isOnce && entrant.from < phase) ||
        !this.isDue(entrant, size, spent)
      )
        continue;
      const plan = yield* this.plan(entrant, ground, spent);
      const old = this.attempts.get(entrant);
      const attempt = {
        size,
        plannedAt: spent,
        lane: old?.lane,
        predictedWork: old?.predictedWork ?? Infinity,
      };
      if (plan && (entrant.share || !old || plan.predictedWork < remainingWork(old))) {
        if (old?.lane) this.lanes.remove(old.lane);
        attempt.lane = this.start(entrant, plan, ground, old?.lane, phase);
        attempt.predictedWork = plan.predictedWork;
      }
      this.attempts.set(entrant, attempt);
      // An engine that need not wait goes before the next plan.
      if (attempt.lane && attempt.lane.clock < this.lanes.now) yield;
    }
  }

  private isDue(entrant: Entrant, size: number, spent: number): boolean {
    if (this.withdrawn.has(entrant.engine.name)) return false;
    const old = this.attempts.get(entrant);
    if (!old) return true;
    if (this.setting.engine) return false;
    if (!entrant.share && entrant.from > Phase.start && this.planning > PLANNING * spent) return false;
    if (!entrant.share) return size < REPLAN.size * old.size || spent > REPLAN.work * old.plannedAt;
    return size < worthRestart(old.lane?.spent ?? 0, size, entrant.power) * old.size;
  }

  private *plan({ engine }: Entrant, ground: Ground, spent: number): Task<Plan | undefined> {
    const { work, random, memory, hints, journal, crew } = this.setting;
    const isAsked = this.setting.engine !== undefined;
    const context: Context = {
      work,
      random,
      memory: isAsked ? memory : MEMORY_SHARE * memory,
      hints: this.setting.reduce ? hintsFor(this.setting, ground.kernel.origin) : hints,
      planningBudget: isAsked ? Infinity : (PLANNING / 2) * spent,
      onDual: (dual) => this.onDual(dual, ground),
      note: (summary) => journal?.note(engine.name, summary),
      farm: crew,
    };
    const plan = metered(engine.plan(ground.kernel.problem, context), work, (ticks) => {
      this.planning += ticks;
    });
    return yield* this.guarded(isAsked ? engine.name : "planning", plan);
  }

  private start(
    { engine, share }: Entrant,
    plan: Plan,
    { incumbent }: Ground,
    old: Lane | undefined,
    phase: number,
  ): Lane {
    const { lanes } = this;
    const task = this.guarded(engine.name, plan.run(incumbent)) as Task;
    if (share) {
      const lane: Lane = lanes.add(
        task,
        () => share * this.promise(plan, lane),
        Math.max(lanes.now, old?.clock ?? 0),
      );
      return lane;
    }
    if (this.setting.engine) return lanes.add(task, () => 1);
    const scans = phase === Phase.pockets ? POCKET_SCANS : PROMPT_SCANS;
    const wait = WAIT * (plan.predictedWork - scans * incumbent.problem.graph.size);
    return lanes.add(task, () => 1, wait, 2 * plan.predictedWork);
  }

  /** Near 1 for an engine whose end is in sight, measured against the work of the search so far. */
  private promise(plan: Plan, lane: Lane): number {
    const ratio = (HORIZON * this.lanes.spent) / (1 + (plan.outlook?.(lane.spent) ?? 0));
    return Math.max(MIN_PROMISE, Math.min(1, ratio ** 2));
  }

  /** An engine that is out of its depth costs only itself. */
  private *guarded<Result>(name: string, task: Task<Result>): Task<Result | undefined> {
    try {
      return yield* stage(this.setting, name, task);
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      if (name !== "planning") this.setting.journal?.note(name, GAVE_UP + error.message);
      return undefined;
    }
  }
}

/**
 * To what share of its size a problem must shrink to make up for `lost` work. We guess that twice that
 * work is still to come, and that it grows with a power of the size.
 */
function worthRestart(lost: number, size: number, power = 1): number {
  const toCome = 2 * lost + PROMPT_SCANS * size;
  return ((0.95 * toCome) / (lost + toCome)) ** (1 / power);
}

/** Infinite for an attempt that has failed, or has outrun its prediction. */
function remainingWork(attempt: Attempt | undefined): number {
  if (!attempt?.lane || attempt.lane.isDone || attempt.lane.spent > attempt.predictedWork) return Infinity;
  return attempt.predictedWork - attempt.lane.spent;
}
