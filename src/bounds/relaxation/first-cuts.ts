/** The cuts that dual ascent raises. With them the first linear program already has its bound. */

import { FIRST_ORDER } from "../../runtime/tuning.js";
import type { Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";
import { CutListener } from "../ascent-options.js";
import type { Formulation } from "./formulation.js";
import type { Rows } from "./rows.js";

/**
 * Adds the cuts as rows, up to a limit on the entries. It skips a cut around a single terminal, which is a degree
 * row.
 */
export class FirstCuts extends CutListener {
  /** The dual value of each row that was added. */
  readonly duals: number[] = [];

  constructor(
    private readonly formulation: Formulation,
    private readonly rows: Rows,
    private readonly work: Work,
  ) {
    super();
  }

  onCuts(
    terminal: int,
    members: Int32Array,
    count: int,
    joinedAt: Float64Array,
    end: number,
    _ticks: number,
  ): void {
    const { formulation, rows } = this;
    for (
      let inside = 2;
      inside <= count && rows.end / FIRST_ORDER.firstEntriesPerArc < formulation.firstVertex;
      inside++
    ) {
      const moment = joinedAt[members[inside - 1]];
      const next = inside < count ? joinedAt[members[inside]] : end;
      if (next === moment) continue;
      formulation.addCut(rows, members, inside, terminal);
      this.duals.push(next - moment);
      // No pause is needed here: the ascent sees these ticks at its next `spend`.
      this.work.done += 10 + 5 * inside;
    }
  }
}
