/** Solves the relaxation by the simplex method and new cuts in turn. */
import { columnsOf, findViolatedRows } from "../../bounds/compiled.js";
import type { LpResult } from "../../bounds/relaxation/first-order.js";
import type { Formulation } from "../../bounds/relaxation/formulation.js";
import { Rows } from "../../bounds/relaxation/rows.js";
import { SIMPLEX } from "../../runtime/tuning.js";
import type { Task } from "../../runtime/work.js";
import type { Context } from "../engine.js";
import type { LinearProgram } from "./linear-program.js";
import type { LpSolver } from "./search.js";

export class SimplexSolver implements LpSolver {
  private readonly pool = new Rows();
  private lastBound = -Infinity;

  constructor(
    private readonly formulation: Formulation,
    private readonly program: LinearProgram,
    private readonly context: Context,
  ) {}

  refresh(): void {
    this.program.updateColumns(columnsOf(this.formulation));
  }

  *solve(upper: number): Task<LpResult> {
    const { formulation, program, pool } = this;
    const { random, work } = this.context;
    const solution = yield* program.solve(upper);
    const { values, bound } = solution;
    if (!values || bound > upper - 1) return { ...solution, isFinal: true };
    const rows = yield* findViolatedRows(
      formulation,
      values,
      SIMPLEX.violation,
      SIMPLEX.nestedCuts,
      random,
      work,
    );
    this.takeFromPool(values, rows);
    // Rows are removed only while the bound changes, so that the rounds cannot cycle.
    if (bound !== this.lastBound) {
      // Rows with a negative entry, whose bound is 0, are cheap to find again, so they are not kept in the pool.
      program.age(values, (row) => program.rows.bounds[row] > 0 && pool.append(program.rows, row));
    }
    this.lastBound = bound;
    program.add(rows);
    return { ...solution, isFinal: rows.count === 0 };
  }

  private takeFromPool(values: Float64Array, violated: Rows): void {
    const { pool, program } = this;
    const isKept = new Uint8Array(pool.count);
    for (
      let row = Math.max(0, pool.count - SIMPLEX.poolPerVertex * program.rows.equations);
      row < pool.count;
      row++
    ) {
      if (pool.surplus(row, values) < -10 * SIMPLEX.violation) violated.append(pool, row);
      else isKept[row] = 1;
    }
    this.context.work.spend(3 * values.length + pool.end);
    pool.keep(isKept);
  }
}
