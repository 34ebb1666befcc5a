/**
 * Spreads the lanes of one portfolio over the threads, so that the shares on each add up to about the same.
 * The reductions stay on the main thread. The heuristics run on all, and mostly on the one with least to do.
 */
import type { Incumbent } from "../../problem/incumbent.js";
import type { Runner } from "../../runtime/scheduler.js";
import type { SearchContext } from "../context.js";
import type { RemoteJob } from "./remote-job.js";
import type { RoundSync } from "./round-sync.js";
import type { WorkerPool } from "./worker-pool.js";

/** An engine moves if the larger load of the two threads then falls to this share. */
const RELIEF = 0.8;
/** The heuristics' share on a busier thread, against that on the idlest. */
const ASIDE = 0.15;
/** The busier thread should not wait for the other. So it counts up to so many ticks for each of the other's. */
const MAX_PACE = 1.3;
/** A helper is slowed only if its load is below this share of the main thread's. */
const LIGHT = 0.1;
/** It then counts so few ticks if some lane of the main thread has a full share, as ticks differ in length. */
const MIN_PACE = 0.5;
/** A helper's time for subtasks falls from the most to none as its load rises to this share of the main thread's. */
const SPARE = 0.5;
const MAX_LEISURE = 0.9;
/** The main thread does subtasks for a helper while its own load is below this share of that one's. */
const LEND = 0.12;
/** A helper's heuristics start again once the kernel has shrunk to this share. */
const STALE = 0.7;

export class LoadBalancer {
  private shifts: RoundSync[] = [];
  /** Undefined for the main thread. */
  private idlest: RoundSync | undefined;
  private readonly heuristics = new Map<RoundSync, RemoteJob>();

  /** `ownLoad` is the sum of the shares on the main thread, without the heuristics. */
  constructor(
    private readonly workers: WorkerPool,
    private readonly ownLoad: () => number,
    private readonly heuristicsShare: () => number,
  ) {}

  get hasHeuristics(): boolean {
    return this.shifts.some((shift) => this.heuristics.has(shift));
  }

  /** Takes stock of the threads and their loads. */
  survey(): void {
    this.shifts = this.workers.muster();
    this.idlest = undefined;
    const own = this.ownLoad();
    for (const shift of this.shifts) {
      const load = this.loadOf(shift);
      shift.pace = shift.isSearching ? 1 : paceFor(load, own);
      shift.leisure = load < SPARE * own ? Math.min(MAX_LEISURE, 1 - load / (SPARE * own)) : 0;
      if (load < this.loadOf(this.idlest)) this.idlest = shift;
    }
    // The shares of two searches do not compare.
    const isOneSearch = !this.shifts.some(({ isSearching }) => isSearching);
    this.workers.lend(isOneSearch ? (own + this.shareOn(undefined)) / LEND : Infinity);
  }

  /** Where an engine should start; undefined for the main thread. */
  place(): RoundSync | undefined {
    this.survey();
    return this.idlest;
  }

  /** Whether an engine would be better off on the idlest thread. */
  isMisplaced(runner: Runner): boolean {
    const load = this.loadOf(this.shifts.find((shift) => shift.holds(runner)));
    const share = runner.share();
    return Math.max(load - share, this.loadOf(this.idlest) + share) < RELIEF * load;
  }

  /** Of the heuristics on a thread. */
  shareOn(shift: RoundSync | undefined): number {
    return this.heuristicsShare() * (shift === this.idlest ? 1 : ASIDE);
  }

  /** The helpers whose heuristics should start, or start again, on the latest kernel. */
  withoutHeuristics({ problem }: Incumbent): RoundSync[] {
    return this.shifts.filter((shift) => {
      const old = this.heuristics.get(shift);
      return !old || problem.graph.size < STALE * old.incumbent.problem.graph.size;
    });
  }

  startHeuristics(shift: RoundSync, incumbent: Incumbent, setting: SearchContext): RemoteJob {
    this.heuristics.get(shift)?.stop();
    const assignment = shift.assign("heuristics", incumbent, setting);
    assignment.share = () => this.shareOn(shift);
    this.heuristics.set(shift, assignment);
    return assignment;
  }

  end(): void {
    for (const assignment of this.heuristics.values()) assignment.stop();
    for (const shift of this.shifts) [shift.pace, shift.leisure] = [1, 1];
    this.workers.lend(Infinity);
  }

  private loadOf(shift: RoundSync | undefined): number {
    return shift ? shift.load(this.heuristics.get(shift)) : this.ownLoad();
  }
}

function paceFor(load: number, own: number): number {
  if (load > own) return MAX_PACE;
  if (load > LIGHT * own) return 1;
  return own >= 1 ? MIN_PACE : 1 / MAX_PACE;
}
