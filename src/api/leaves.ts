/**
 * Trees in which every terminal is a leaf. With three terminals or more, the rest of such a tree lies in a
 * host: a component of the graph without the terminals that touches them all. Each edge at a terminal gets
 * a surcharge above the weight of a known tree, so an optimal tree pays it once a terminal and no more.
 */
import { findComponents } from "../graph/compiled.js";
import { Graph } from "../graph/graph.js";
import { terminalGroups } from "../graph/groups.js";
import type { Problem } from "../problem/problem.js";
import { Disconnected, type Outcome, type Progress, type RunOptions } from "../solve/options.js";
import { onGrid, unitFor } from "./grid.js";
import { firstTree, remaining, type Solver } from "./solver.js";

/** Terminals that a tree could join, but only by passing through one of them. */
export class Blocked extends Disconnected {}

interface Hosts {
  /** -1 for a terminal. */
  readonly componentOf: Int32Array;
  /** The group of terminals that each component is a host for, or -1. */
  readonly groupOf: Int32Array;
}

/** Two terminals are joined by a path, for which every component that touches both will do. */
export function findHosts({ graph, isTerminal }: Problem, groups: readonly (readonly number[])[]): Hosts {
  const { count, componentOf } = findComponents(graph, isTerminal);
  const groupOf = new Int32Array(count).fill(-1);
  for (const [index, group] of groups.entries()) {
    if (group.length < 2) continue;
    const touching = new Map<number, number[]>();
    for (const terminal of group) {
      for (let arc = graph.firstArc[terminal]; arc < graph.firstArc[terminal + 1]; arc++) {
        const component = componentOf[graph.arcHead[arc]];
        if (component < 0) continue;
        const touched = touching.get(component);
        if (!touched) touching.set(component, [terminal]);
        else if (touched.at(-1) !== terminal) touched.push(terminal);
      }
    }
    let most = group.slice(0, 1);
    for (const [component, touched] of touching) {
      if (touched.length === group.length) groupOf[component] = index;
      if (touched.length > most.length) most = touched;
    }
    if (group.length === 2 || most.length === group.length) continue;
    const reached = new Set(most);
    throw new Blocked([most, group.filter((terminal) => !reached.has(terminal))]);
  }
  return { componentOf, groupOf };
}

/** `solver` must take a problem with several groups of terminals if `forest` is set. */
export function leafSolver(solver: Solver, forest: boolean): Solver {
  const solve: Solver = async (problem, options) => {
    const started = performance.now();
    const groups = terminalGroups(problem.graph, problem.terminals);
    if (groups.length > 1 && !forest) throw new Disconnected(groups);
    if (groups.every((group) => group.length < 3)) return solver(problem, options);
    const search = new LeafSearch(problem, groups, solver);
    const known = await search.leafTreeNear([], options);
    const unit = unitFor(4 * (search.charged + 1) * (problem.graph.weightOf(known) + 1));
    const rest = remaining(options, started);
    return unit > 1 ? onGrid(unit, solve, problem, rest) : search.improve(known, rest);
  };
  return solve;
}

class LeafSearch {
  /** How many terminals have a choice of edges. */
  readonly charged: number;
  private readonly hosts: Hosts;
  /** The edges that a tree may use. */
  private readonly usable: number[] = [];
  /** 1 for the terminals of groups of three or more. */
  private readonly bound: Uint8Array;
  private readonly degree: Int32Array;

  constructor(
    private readonly problem: Problem,
    groups: readonly (readonly number[])[],
    private readonly solver: Solver,
  ) {
    const { source, target, vertexCount, edgeCount } = problem.graph;
    this.hosts = findHosts(problem, groups);
    this.bound = new Uint8Array(vertexCount);
    this.degree = new Int32Array(vertexCount);
    for (const group of groups) if (group.length > 2) for (const terminal of group) this.bound[terminal] = 1;
    for (let edge = 0; edge < edgeCount; edge++) {
      const terminal = this.boundEnd(edge);
      if (terminal >= 0 && !(this.hosts.groupOf[this.componentAt(edge)] >= 0)) continue;
      this.usable.push(edge);
      this.degree[source[edge]]++;
      this.degree[target[edge]]++;
    }
    this.charged = problem.terminals.filter((terminal) => this.isCharged(terminal)).length;
  }

  async improve(known: Int32Array, options: RunOptions): Promise<Outcome> {
    const started = performance.now();
    const { graph } = this.problem;
    const { onProgress, gap } = options;
    const surcharge = graph.weightOf(known) + 1;
    const offset = surcharge * this.charged;
    // The surcharges make a gap look smaller, by a share that any lower bound limits.
    const floor = gap
      ? (await this.solveOn(this.usable, (edge) => graph.weight[edge], firstTree(options))).lowerBound
      : 0;
    const plain = (progress: Progress): Progress => {
      const weight = Math.min(surcharge - 1, progress.weight - offset);
      const lowerBound = Math.max(floor, progress.lowerBound - offset);
      return { ...progress, weight, lowerBound, gap: weight > 0 ? 1 - lowerBound / weight : 0 };
    };
    const found = await this.solveOn(
      this.usable,
      (edge) => graph.weight[edge] + (this.isCharged(this.boundEnd(edge)) ? surcharge : 0),
      {
        ...remaining(options, started),
        gap: gap && offset > 0 ? (gap * floor) / (floor + offset) : gap,
        onProgress: onProgress && ((progress) => onProgress(plain(progress))),
      },
    );
    // A tree this cheap has paid no surcharge twice.
    const near =
      found.weight - offset < surcharge ? found.edges : await this.leafTreeNear(found.edges, options);
    const edges = graph.weightOf(near) < surcharge ? near : known;
    const weight = graph.weightOf(edges);
    const lowerBound = Math.max(floor, found.lowerBound - offset);
    return {
      ...found,
      stoppedBy: lowerBound < weight ? found.stoppedBy : undefined,
      edges,
      weight,
      lowerBound,
    };
  }

  /** A tree with terminals as leaves that keeps much of `tree`: each terminal is left one edge, into one host. */
  async leafTreeNear(tree: Iterable<number>, options: RunOptions): Promise<Int32Array> {
    const { weight } = this.problem.graph;
    const inTree = new Set(tree);
    const cost = (edge: number): number => (inTree.has(edge) ? 0 : weight[edge]);
    const hostOf = new Map<number, number>();
    const edgeAt = new Map<number, number>();
    const links = this.usable.filter((edge) => this.boundEnd(edge) >= 0);
    for (const edge of links.sort((a, b) => cost(a) - cost(b) || weight[a] - weight[b])) {
      const component = this.componentAt(edge);
      const group = this.hosts.groupOf[component];
      if (!hostOf.has(group)) hostOf.set(group, component);
      if (hostOf.get(group) === component && !edgeAt.has(this.boundEnd(edge)))
        edgeAt.set(this.boundEnd(edge), edge);
    }
    const kept = this.usable.filter((edge) => (edgeAt.get(this.boundEnd(edge)) ?? edge) === edge);
    return (await this.solveOn(kept, cost, firstTree(options))).edges;
  }

  /** Solves on some of the edges, with other weights. The tree comes back in the problem's numbers. */
  private async solveOn(
    edges: readonly number[],
    cost: (edge: number) => number,
    options: RunOptions,
  ): Promise<Outcome> {
    const { source, target, vertexCount } = this.problem.graph;
    const graph = new Graph(vertexCount, {
      source: Int32Array.from(edges, (edge) => source[edge]),
      target: Int32Array.from(edges, (edge) => target[edge]),
      weight: Float64Array.from(edges, cost),
    });
    const found = await this.solver({ ...this.problem, graph }, options);
    return { ...found, edges: found.edges.map((edge) => edges[edge]) };
  }

  /** An end of the edge that must be a leaf, or -1. */
  private boundEnd(edge: number): number {
    const { source, target } = this.problem.graph;
    return this.bound[source[edge]] ? source[edge] : this.bound[target[edge]] ? target[edge] : -1;
  }

  /** -1 for an edge between two terminals. */
  private componentAt(edge: number): number {
    const { source, target } = this.problem.graph;
    return Math.max(this.hosts.componentOf[source[edge]], this.hosts.componentOf[target[edge]]);
  }

  private isCharged(vertex: number): boolean {
    return vertex >= 0 && this.bound[vertex] === 1 && this.degree[vertex] > 1;
  }
}
