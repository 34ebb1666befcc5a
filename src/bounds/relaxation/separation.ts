/**
 * Finds violated cuts by maximum flows (Koch and Martin, 1998). Each flow is sought backwards from its target, which
 * gives the cut nearest to it, and the target then joins the sources (Hao and Orlin, 1994), so searches stay local.
 * The arcs of a found cut get more capacity, which leads to the next cut around it (nested cuts). Every arc has a
 * tiny capacity on top of its value (creep flow), so that a minimum cut with few arcs is found.
 */

import { sortByKey } from "../../graph/arrays.js";
import { Random } from "../../graph/random.js";
import type { Problem } from "../../problem/problem.js";
import { hasPlace, type Portion } from "../../runtime/portion.js";
import { SEPARATION } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";
import { type Formulation, formulateWith } from "./formulation.js";
import { Rows } from "./rows.js";

const STEPS_PER_TICK = 2.5;
const CREEP = 2 ** -24;
/** A residual capacity below this counts as creep flow only. */
const SUBSTANTIAL = 2 ** -14;

/**
 * Returns rows that `values` violate by about `violation` or more. Up to `nested` cuts are found for one target: more
 * of them save rounds, but make each round slower. If some cut is clearly violated, at least one is found.
 */
export function* findViolatedRows(
  formulation: Formulation,
  values: Float64Array,
  violation: number,
  nested: int,
  random: Random,
  work: Work,
): Task<Rows> {
  const rows = new Rows();
  formulation.addLocalRows(rows, values, violation);
  yield* new Separator(formulation, violation, nested, work).separate(
    rows,
    values,
    { start: 0, end: 1 },
    random,
  );
  return rows;
}

/**
 * Returns the violated cuts for one portion of the targets, on a thread that has only the problem. All threads need
 * the same seed: each then finds about the cuts that a single thread would find for those targets.
 */
export function* findCutsAt(
  problem: Problem,
  packedBounds: Uint8Array,
  values: Float64Array,
  violation: number,
  seed: int,
  portion: Portion,
  work: Work,
): Task<Rows> {
  const rows = new Rows();
  const separator = new Separator(formulateWith(problem, packedBounds), violation, 1, work);
  work.spend(values.length);
  yield* separator.separate(rows, values, portion, new Random(seed));
  return rows;
}

class Separator {
  /** For each arc, the residual capacity of its twin. */
  private readonly residual: Float64Array;
  private readonly isSource: Uint8Array;
  private readonly isUnseen: Uint8Array;
  /** The vertices of the last search, and for each the arc and the index in `queue` from which it was reached. */
  private readonly queue: Int32Array;
  private readonly viaArc: Int32Array;
  private readonly cameFrom: Int32Array;
  private reached: int = 0;
  private steps: int = 0;

  constructor(
    private readonly formulation: Formulation,
    private readonly violation: number,
    private readonly nested: int,
    private readonly work: Work,
  ) {
    const { vertexCount, arcHead } = formulation.problem.graph;
    this.residual = new Float64Array(arcHead.length);
    this.isSource = new Uint8Array(vertexCount);
    this.isUnseen = new Uint8Array(vertexCount).fill(1);
    this.queue = new Int32Array(vertexCount + 1);
    this.viaArc = new Int32Array(vertexCount + 1);
    this.cameFrom = new Int32Array(vertexCount + 1);
  }

  /** Adds violated cuts to `rows`. The targets are the vertices that are fixed to 1. */
  *separate(rows: Rows, values: Float64Array, portion: Portion, random: Random): Task {
    const { formulation, residual, violation } = this;
    const { arcTwin } = formulation.problem.graph;
    const floor = SEPARATION.emptyArc * violation;
    for (let arc = 0; arc < residual.length; arc++) {
      const value: number = values[arc] < floor ? 0 : values[arc];
      residual[arcTwin[arc]] = value + CREEP * formulation.columns.upper[arc];
    }
    this.isSource[formulation.root] = 1;
    const { lower } = formulation.columns;
    const targets: int[] = [];
    for (let vertex = 0; vertex < this.isSource.length; vertex++)
      if (lower[formulation.firstVertex + vertex] > 0) targets.push(vertex);
    // A target can serve as a source only for those that need no more flow, so the prized ones come last.
    const skipped = new Float64Array(this.isSource.length);
    for (const target of targets)
      if (formulation.hasPrize(target)) skipped[target] = values[formulation.firstSkip + target];
    const order = Int32Array.from(random.shuffle(targets));
    let turn = 0;
    for (const target of formulation.problem.variant ? sortByKey(order, skipped) : order) {
      const demand = 1 - skipped[target];
      const enough = demand - SEPARATION.slack * violation;
      if (demand < violation) break;
      if (!hasPlace(portion, turn++)) this.isSource[target] = 1;
      let flow: number = 0;
      for (let found = 0; !this.isSource[target] && found < this.nested; found++) {
        flow += yield* this.saturate(target, enough - flow, SEPARATION.wideCapacity);
        flow += yield* this.saturate(target, enough - flow, SUBSTANTIAL);
        if (flow > demand - violation) break;
        flow += yield* this.saturate(target, enough - flow, CREEP / 2);
        if (flow > demand - violation) break;
        const row = rows.count;
        formulation.addCut(rows, this.queue, this.reached, target);
        for (let at = rows.starts[2 * row]; at < rows.starts[2 * row + 1]; at++)
          if (rows.entries[at] < residual.length) residual[arcTwin[rows.entries[at]]] += 1;
        if (rows.surplus(row, values) >= -violation / 2) rows.truncate(row);
        this.steps += 10 * this.reached;
      }
      this.isSource[target] = 1;
    }
  }

  /**
   * Sends up to `wanted` units of flow along arcs whose residual capacity exceeds `threshold`. Returns the flow sent.
   */
  private *saturate(target: int, wanted: number, threshold: number): Task<number> {
    let sent: number = 0;
    for (let kept = 0; sent < wanted - CREEP; ) {
      const source = this.search(target, threshold, kept);
      if (source < 0) break;
      sent += this.augment(source, wanted - sent);
      kept = this.firstCutOff(source, threshold);
      if (this.work.spend(this.steps / STEPS_PER_TICK)) yield;
      this.steps = 0;
    }
    return sent;
  }

  /**
   * Returns the index in `queue` of the nearest source that can send flow to `target`. If there is none, it returns
   * -1, and `queue` holds all vertices that can. The first `kept` entries of the last search are reused.
   */
  private search(target: int, threshold: number, kept: int): int {
    const { residual, isSource, isUnseen, viaArc, cameFrom, queue } = this;
    const { firstArc, arcHead } = this.formulation.problem.graph;
    for (let place = this.reached - 1; place >= kept; place--) isUnseen[queue[place]] = 1;
    let count = Math.max(kept, 1);
    let sources = 0;
    let arcs = 0;
    const first = kept > 0 ? cameFrom[kept] : 0;
    let next = first;
    queue[0] = target;
    isUnseen[target] = 0;
    for (; next < count && sources === 0; next++) {
      const end = firstArc[queue[next] + 1];
      arcs += end - firstArc[queue[next]];
      // Each tail is written to the queue, and stays only if it is new. A branch here would often be mispredicted.
      for (let arc = firstArc[queue[next]]; arc < end; arc++) {
        const tail = arcHead[arc];
        const isNew = isUnseen[tail] & (residual[arc] > threshold ? 1 : 0);
        queue[count] = tail;
        viaArc[count] = arc;
        cameFrom[count] = next;
        isUnseen[tail] -= isNew;
        sources |= isNew & isSource[tail];
        count += isNew;
      }
    }
    this.reached = count;
    this.steps += 2 * (next - first) + arcs;
    if (sources === 0) return -1;
    let place = count - 1;
    for (let at = place; at > 0 && cameFrom[at] === next - 1; at--) if (isSource[queue[at]]) place = at;
    return place;
  }

  /**
   * Returns the lowest index in `queue` on the path to `source` whose arc is now saturated. The next search can keep
   * the entries before it.
   */
  private firstCutOff(source: int, threshold: number): int {
    let place = 0;
    for (let at = source; at > 0; at = this.cameFrom[at])
      if (this.residual[this.viaArc[at]] <= threshold) place = at;
    return place;
  }

  private augment(source: int, most: number): number {
    const { residual, viaArc, cameFrom } = this;
    const { arcTwin } = this.formulation.problem.graph;
    let amount = most;
    for (let at = source; at > 0; at = cameFrom[at]) amount = Math.min(amount, residual[viaArc[at]]);
    for (let at = source; at > 0; at = cameFrom[at]) {
      residual[viaArc[at]] -= amount;
      residual[arcTwin[viaArc[at]]] += amount;
    }
    return amount;
  }
}
