/** Solves the relaxation by the first-order method. Threads with time to spare divide the search for cuts. */
import {
  boundFirstOrder,
  endsOf,
  findCutsAt,
  refreshFirstOrder,
  solveFirstOrder,
  sweep,
  takeCuts,
} from "../../bounds/compiled.js";
import { type LpResult, PERIOD, SWEEPS, VIOLATION } from "../../bounds/relaxation/first-order.js";
import type { Formulation } from "../../bounds/relaxation/formulation.js";
import type { Proximal } from "../../bounds/relaxation/proximal.js";
import type { Problem } from "../../problem/problem.js";
import { type Executor, inParallel, portionsFor } from "../../runtime/executor.js";
import { metered } from "../../runtime/tasks.js";
import type { Task } from "../../runtime/work.js";
import type { Context } from "../engine.js";
import type { LpSolver } from "./search.js";

/** Of a look, the share that one search for cuts can hand out: the threads repeat some of each other's work. */
const SEARCH_SHARE = 0.2 / PERIOD;
/** This thread takes a smaller portion, and then sweeps on. More sweeps meanwhile would make the cuts stale. */
const LEAD = 0.5;
const LATE_SWEEPS = 6;

export class FirstOrderSolver implements LpSolver {
  /** Of the last look, on all threads. */
  private ticks = 0;

  constructor(
    private readonly problem: Problem,
    private readonly formulation: Formulation,
    private readonly program: Proximal,
    private readonly context: Context,
  ) {}

  refresh(): void {
    refreshFirstOrder(this.program, this.context.work);
  }

  solve(upper: number): Task<LpResult> {
    const { executors, random, work } = this.context;
    const others = executors?.available(SEARCH_SHARE * this.ticks) ?? [];
    const task =
      others.length > 0 ? this.solveWith(others, upper) : solveFirstOrder(this.program, upper, random, work);
    this.ticks = 0;
    return metered(task, work, (ticks) => {
      this.ticks += ticks;
    });
  }

  private *solveWith(others: readonly Executor[], upper: number): Task<LpResult> {
    const { problem, program } = this;
    const { random, work } = this.context;
    const ends = endsOf(this.formulation);
    const [own, ...theirs] = portionsFor(others, LEAD);
    for (let round = 0; round < PERIOD; round++) {
      const values = yield* sweep(program, SWEEPS - LATE_SWEEPS, work);
      const seed = random.below(2 ** 30);
      const away = others.map((other, at) =>
        other.submit(findCutsAt, [problem, ends, values, VIOLATION, seed, theirs[at]]),
      );
      const cuts = findCutsAt(problem, ends, values, VIOLATION, seed, own, work);
      takeCuts(program, yield* inParallel(this.thenSweep(cuts), away), work);
      for (const { ticks } of away) this.ticks += ticks;
    }
    return boundFirstOrder(program, upper, work);
  }

  private *thenSweep<Result>(task: Task<Result>): Task<Result> {
    const result = yield* task;
    yield* sweep(this.program, LATE_SWEEPS, this.context.work);
    return result;
  }
}
