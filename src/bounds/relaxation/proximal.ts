/**
 * Solves the relaxation approximately, by the proximal method of multipliers (Rockafellar, 1976) with one row at a
 * time. A column's value is its last value less a step times its reduced cost, or 0 if that is negative. A sweep
 * moves each row's multiplier until the row holds, and costs one pass over the entries.
 */
import { grown, type int, Resident } from "../../wasm/intrinsics.js";
import type { Formulation } from "./formulation.js";
import { Rows } from "./rows.js";

export class Proximal extends Resident {
  readonly rows: Rows = new Rows();
  /** The same rows without the fixed columns. */
  private readonly open: Rows = new Rows();
  /** Each column's value before it is clamped at 0. */
  private readonly raw: Float64Array;
  /**
   * For each row: its multiplier times the step, and the latest slope of the row's sum as a function of that product.
   */
  private scaledDual: Float64Array = new Float64Array(32);
  private slope: Float64Array = new Float64Array(32);
  private idle: Int32Array = new Int32Array(32);

  /** The first step starts from `values`. `step` is the change in a value for each unit of reduced cost. */
  constructor(
    readonly formulation: Formulation,
    readonly values: Float64Array,
    private readonly step: number,
  ) {
    super();
    this.raw = new Float64Array(values.length);
    this.refresh();
  }

  get duals(): Float64Array {
    const duals = new Float64Array(this.rows.count);
    for (let row = 0; row < duals.length; row++) duals[row] = this.scaledDual[row] / this.step;
    return duals;
  }

  /** Copies a row of `from`, with the multiplier `dual`. Equations must be added before all other rows. */
  add(from: Rows, row: int, dual: number): void {
    const index = this.rows.count;
    if (index === this.scaledDual.length) {
      this.scaledDual = grown(this.scaledDual, 2 * index);
      this.slope = grown(this.slope, 2 * index);
      this.idle = grown(this.idle, 2 * index);
    }
    this.rows.append(from, row);
    if (row < from.equations) this.rows.equations++;
    this.scaledDual[index] = dual * this.step;
    this.slope[index] = 2;
    this.idle[index] = 0;
    this.write(index);
    if (dual !== 0) this.shift(index, this.scaledDual[index]);
  }

  /** Drops the inequalities whose multiplier has been 0 at `maxAge` consecutive calls. */
  age(maxAge: int): void {
    const { rows, scaledDual, slope, idle } = this;
    const isKept = new Uint8Array(rows.count);
    for (let index = 0, kept = 0; index < rows.count; index++) {
      const age = scaledDual[index] === 0 && index >= rows.equations ? idle[index] + 1 : 0;
      if (age >= maxAge) continue;
      isKept[index] = 1;
      idle[kept] = age;
      scaledDual[kept] = scaledDual[index];
      slope[kept++] = slope[index];
    }
    rows.keep(isKept);
    this.open.keep(isKept);
  }

  /** Updates the values and rows after the columns' bounds have changed. */
  refresh(): void {
    const { raw, values, step } = this;
    const { cost, lower, upper } = this.formulation.columns;
    for (let column = 0; column < raw.length; column++) {
      if (lower[column] === upper[column]) values[column] = lower[column];
      raw[column] = values[column] - step * cost[column];
    }
    this.open.truncate(0);
    for (let index = 0; index < this.rows.count; index++) {
      this.write(index);
      this.shift(index, this.scaledDual[index]);
    }
  }

  /** Does one proximal step. Returns the ticks that it took. */
  sweep(): number {
    const { scaledDual, slope, raw } = this;
    const { entries, starts, bounds, count } = this.open;
    const { equations } = this.rows;
    let steps = 0;
    for (let index = 0; index < count; index++) {
      const start = starts[2 * index];
      const middle = starts[2 * index + 1];
      const end = starts[2 * index + 2];
      let sum: number = 0;
      for (let at = start; at < middle; at++) sum += raw[entries[at]] + Math.abs(raw[entries[at]]);
      for (let at = middle; at < end; at++) sum -= raw[entries[at]] + Math.abs(raw[entries[at]]);
      const lack = bounds[index] - sum / 2;
      let move = lack / slope[index];
      if (index >= equations && move < -scaledDual[index]) move = -scaledDual[index];
      steps += 3 + end - start;
      if (Math.abs(move) < 1e-9) continue;
      const gain = this.shift(index, move) - sum / 2;
      const seen = gain / move;
      if (seen > 1.5 * slope[index]) {
        this.shift(index, lack / seen - move);
        move = lack / seen;
      }
      slope[index] = Math.max(seen, 1);
      scaledDual[index] += move;
      steps += 6 + end - start;
    }
    this.advance();
    return (steps + raw.length) / 4;
  }

  /** Makes the current values the centre of the next step. */
  private advance(): void {
    const { raw, values } = this;
    const { lower, upper } = this.formulation.columns;
    for (let column = 0, count = raw.length; column < count; column++) {
      const value =
        lower[column] === upper[column] ? lower[column] : (raw[column] + Math.abs(raw[column])) / 2;
      raw[column] += value - values[column];
      values[column] = value;
    }
  }

  /**
   * Updates the columns as if the row's scaled multiplier rose by `move`, which the caller must record. Returns the
   * row's new sum.
   */
  private shift(index: int, move: number): number {
    const { raw } = this;
    const { entries, starts } = this.open;
    const middle = starts[2 * index + 1];
    let sum: number = 0;
    for (let at = starts[2 * index]; at < middle; at++) {
      const value = raw[entries[at]] + move;
      raw[entries[at]] = value;
      sum += value + Math.abs(value);
    }
    for (let at = middle, end = starts[2 * index + 2]; at < end; at++) {
      const value = raw[entries[at]] - move;
      raw[entries[at]] = value;
      sum -= value + Math.abs(value);
    }
    return sum / 2;
  }

  private write(index: int): void {
    const { open } = this;
    const { entries, starts, bounds } = this.rows;
    const { lower, upper } = this.formulation.columns;
    let rest = bounds[index];
    for (let at = starts[2 * index]; at < starts[2 * index + 1]; at++) {
      if (lower[entries[at]] < upper[entries[at]]) open.push(entries[at]);
      else rest -= lower[entries[at]];
    }
    open.subtract();
    for (let at = starts[2 * index + 1]; at < starts[2 * index + 2]; at++) {
      if (lower[entries[at]] < upper[entries[at]]) open.push(entries[at]);
      else rest += lower[entries[at]];
    }
    open.close(rest);
  }
}
