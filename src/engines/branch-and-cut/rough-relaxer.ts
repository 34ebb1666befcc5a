/**
 * Solves the relaxation by the first-order method. A thread that has time to spare looks for cuts while this one
 * sweeps on. They then come a round late, which takes more rounds, and less time.
 */
import {
  boundRoughly,
  endsOf,
  findCutsAt,
  lookRoughly,
  refreshRough,
  sweep,
  takeCuts,
} from "../../bounds/compiled.js";
import type { Formulation } from "../../bounds/relaxation/formulation.js";
import type { Proximal } from "../../bounds/relaxation/proximal.js";
import { type Look, VIOLATION } from "../../bounds/relaxation/rough.js";
import { Rows } from "../../bounds/relaxation/rows.js";
import type { Pending } from "../../graph/farm.js";
import type { Problem } from "../../graph/problem.js";
import type { Task } from "../../graph/work.js";
import type { Context } from "../engine.js";
import type { Relaxer } from "./search.js";

/** The least sweeps of a round, which goes on for as long as the last search for cuts took; and the rounds of a look. */
const SWEEPS = 16;
const ROUNDS = 4;

export class RoughRelaxer implements Relaxer {
  private cuts: Pending<Rows> | undefined;
  /** What the last search for cuts took. */
  private ticks = 0;

  constructor(
    private readonly problem: Problem,
    private readonly formulation: Formulation,
    private readonly program: Proximal,
    private readonly context: Context,
  ) {}

  refresh(): void {
    refreshRough(this.program, this.context.work);
  }

  *look(upper: number): Task<Look> {
    const { problem, program } = this;
    const { farm, random, work } = this.context;
    const other = farm?.spare(problem.graph.size)[0];
    if (!other) {
      this.end();
      return yield* lookRoughly(program, upper, random, work);
    }
    const ends = endsOf(this.formulation);
    for (let round = 0; round < ROUNDS; round++) {
      yield* sweep(program, SWEEPS, this.ticks, work);
      const values = takeCuts(program, this.cuts ? yield* this.cuts.wait() : new Rows(), work);
      this.ticks = this.cuts?.ticks ?? 0;
      this.cuts = other.submit(findCutsAt, [problem, ends, values, VIOLATION, random.fork()]);
    }
    return boundRoughly(program, upper, work);
  }

  end(): void {
    this.cuts?.drop();
    this.cuts = undefined;
  }
}
