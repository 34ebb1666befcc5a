/**
 * The bidirected cut relaxation. The tree is directed away from a root, with a column for each arc, and
 * one for each vertex that says whether it is used. All rows hold for every tree whose leaves are terminals.
 */
import { ascending } from "../../graph/arrays.js";
import type { Graph } from "../../graph/graph.js";
import type { Problem } from "../../problem/problem.js";
import type { Task, Work } from "../../runtime/work.js";
import { type int, Resident, toInt } from "../../wasm/intrinsics.js";
import { type Detours, detourThrough, findDetours } from "../dual.js";
import { Rows } from "./rows.js";
import type { Columns, SafeBound } from "./safe-bound.js";

export class Formulation extends Resident {
  readonly columns: Columns;
  /** The column of vertex v is this plus v. */
  readonly firstVertex: int;
  /** The arcs that no tree of interest uses. Rows leave them out. */
  readonly isShut: Uint8Array;
  private readonly isMember: Uint8Array;

  constructor(
    readonly problem: Problem,
    readonly root: int,
  ) {
    super();
    const { arcWeight, vertexCount } = problem.graph;
    const cost = new Float64Array(arcWeight.length + vertexCount);
    cost.set(arcWeight);
    this.columns = { cost, lower: new Float64Array(cost.length), upper: new Float64Array(cost.length) };
    this.firstVertex = arcWeight.length;
    this.isShut = new Uint8Array(arcWeight.length);
    this.isMember = new Uint8Array(vertexCount);
  }

  /** A used vertex has one arc coming in, unless it is the root. */
  degreeRows(): Rows {
    const { vertexCount, firstArc, arcTwin } = this.problem.graph;
    const rows = new Rows();
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (vertex === this.root) continue;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) rows.push(arcTwin[arc]);
      rows.subtract();
      rows.push(this.firstVertex + vertex);
      rows.close(0);
    }
    rows.equations = rows.count;
    return rows;
  }

  /** If `target` is used, an arc enters every set that holds it and not the root: here the first `count` members. */
  addCut(rows: Rows, members: Int32Array, count: int, target: int): void {
    const { isMember, isShut } = this;
    const { firstArc, arcHead, arcTwin } = this.problem.graph;
    for (let i = 0; i < count; i++) isMember[members[i]] = 1;
    for (let i = 0; i < count; i++) {
      for (let arc = firstArc[members[i]], end = firstArc[members[i] + 1]; arc < end; arc++) {
        if (!isMember[arcHead[arc]] && !isShut[arcTwin[arc]]) rows.push(arcTwin[arc]);
      }
    }
    for (let i = 0; i < count; i++) isMember[members[i]] = 0;
    rows.subtract();
    if (!this.problem.isTerminal[target]) rows.push(this.firstVertex + target);
    rows.close(this.problem.isTerminal[target]);
  }

  /** The violated rows of two kinds: an edge needs both its ends, and a used non-terminal has an arc going out. */
  addLocalRows(rows: Rows, values: Float64Array, violation: number): void {
    const { vertexCount, firstArc, arcTwin } = this.problem.graph;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const own = this.firstVertex + vertex;
      let outflow: number = 0;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        outflow += values[arc];
        if (values[arc] + values[arcTwin[arc]] < values[own] + violation) continue;
        rows.push(own);
        rows.subtract();
        rows.push(arc);
        rows.push(arcTwin[arc]);
        rows.close(0);
      }
      if (this.problem.isTerminal[vertex] || outflow > values[own] - violation) continue;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) rows.push(arc);
      rows.subtract();
      rows.push(own);
      rows.close(0);
    }
  }

  /**
   * Sets the multipliers of the degree rows, which come first, to the most that each vertex's arcs allow.
   * With `terminalsOnly`, the others stay as they are.
   */
  setBestDegreeDuals(rows: Rows, duals: Float64Array, terminalsOnly: boolean): void {
    const { cost, upper, lower } = this.columns;
    const { entries, starts } = rows;
    const reduced = cost.slice();
    for (let row = rows.equations; row < rows.count; row++)
      if (duals[row] !== 0) rows.price(row, duals[row], reduced);
    for (let row = 0; row < rows.equations; row++) {
      const own = entries[starts[2 * row + 1]];
      let least = Infinity;
      for (let at = starts[2 * row]; at < starts[2 * row + 1]; at++) {
        if (upper[entries[at]] > 0) least = Math.min(least, reduced[entries[at]]);
      }
      if (terminalsOnly && lower[own] === 0) continue;
      duals[row] = least < Infinity ? least : Math.max(Math.max(duals[row], 0), -reduced[own]);
    }
  }
}

/** A terminal with many edges, which keeps the cuts small. */
function chooseRoot({ graph, terminals }: Problem): int {
  let root = terminals[0];
  for (const terminal of terminals) if (graph.degree(terminal) > graph.degree(root)) root = terminal;
  return root;
}

export function formulate(problem: Problem): Formulation {
  const { graph } = problem;
  const root = chooseRoot(problem);
  const formulation = new Formulation(problem, root);
  for (let arc = graph.firstArc[root]; arc < graph.firstArc[root + 1]; arc++)
    formulation.isShut[graph.arcTwin[arc]] = 1;
  enterChoices(formulation, []);
  return formulation;
}

/** For each column: its lower end, twice its upper end, and 4 if it is a shut arc. */
export function endsOf({ columns, isShut }: Formulation): Uint8Array {
  const { lower, upper } = columns;
  const ends = new Uint8Array(lower.length);
  for (let column = 0; column < ends.length; column++)
    ends[column] = toInt(lower[column] + 2 * upper[column]);
  for (let arc = 0; arc < isShut.length; arc++) ends[arc] += 4 * isShut[arc];
  return ends;
}

/** The formulation that `endsOf` has described. */
export function formulateWith(problem: Problem, ends: Uint8Array): Formulation {
  const formulation = new Formulation(problem, chooseRoot(problem));
  const { columns, isShut } = formulation;
  for (let column = 0; column < ends.length; column++) {
    columns.lower[column] = ends[column] & 1;
    columns.upper[column] = (ends[column] >> 1) & 1;
  }
  for (let arc = 0; arc < isShut.length; arc++) isShut[arc] = ends[arc] >> 2;
  return formulation;
}

export function columnsOf(formulation: Formulation): Columns {
  return formulation.columns;
}

/** The median weight of an edge, and at least 1. */
export function typicalWeight({ weight }: Graph): number {
  return Math.max(ascending(weight)[weight.length >> 1], 1);
}

/** Sets the columns' ends: `choices` are vertices that are in, and the complements of those that are out. */
export function enterChoices(
  { problem, firstVertex, isShut, columns }: Formulation,
  choices: readonly int[],
): void {
  const { lower, upper } = columns;
  const { vertexCount, firstArc, arcTwin } = problem.graph;
  for (let arc = 0; arc < firstVertex; arc++) upper[arc] = 1 - isShut[arc];
  upper.fill(1, firstVertex);
  for (let vertex = 0; vertex < vertexCount; vertex++)
    lower[firstVertex + vertex] = problem.isTerminal[vertex];
  for (const choice of choices) {
    if (choice >= 0) lower[firstVertex + choice] = 1;
    else {
      upper[firstVertex + ~choice] = 0;
      for (let arc = firstArc[~choice]; arc < firstArc[~choice + 1]; arc++) {
        upper[arc] = 0;
        upper[arcTwin[arc]] = 0;
      }
    }
  }
}

/** Shuts the arcs that a bound for the whole problem rules out, and returns that bound in terms of arcs alone. */
export function* shutArcs(
  formulation: Formulation,
  { bound, reducedCost }: SafeBound,
  upper: number,
  work: Work,
): Task<Detours> {
  const { problem, root, firstVertex, columns, isShut } = formulation;
  const { vertexCount, firstArc, arcHead, size } = problem.graph;
  const ofArc = new Float64Array(firstVertex);
  for (let arc = 0; arc < firstVertex; arc++) {
    const head = firstVertex + arcHead[arc];
    const ofHead: number = columns.lower[head] > 0 ? 0 : Math.max(reducedCost[head], 0);
    ofArc[arc] = columns.upper[arc] > 0 ? Math.min(upper, Math.max(reducedCost[arc], 0) + ofHead) : upper;
  }
  const detours = yield* findDetours(problem, { root, bound, reducedCost: ofArc }, work);
  for (let tail = 0; tail < vertexCount; tail++) {
    for (let arc = firstArc[tail]; arc < firstArc[tail + 1]; arc++) {
      if (detourThrough(detours, tail, arc, arcHead[arc]) > upper - 1 - bound) isShut[arc] = 1;
    }
  }
  enterChoices(formulation, []);
  work.spend(2 * size);
  return detours;
}
