/**
 * The cheapest trees inside the components, the paper's MST[G_p, X]. Their weights are cached as far as the memory
 * goes. One Dreyfus–Wagner run fills a component's cache; where its table does not fit, the recursion in polynomial
 * space computes each weight when it is asked for.
 */

import { joinPorts } from "../../graph/compiled.js";
import type { Graph } from "../../graph/graph.js";
import { type Subgraph, SubgraphCutter } from "../../graph/subgraph.js";
import { SubsetTrees } from "../../graph/subset-trees.js";
import type { Task, Work } from "../../runtime/work.js";
import { noPockets } from "../../structure/pockets.js";
import { weighPockets } from "../compiled.js";
import { SteinerRecursion } from "../polynomial-space/recursion.js";
import { type Component, membersOf } from "./components.js";

/** About how many weights one call of `weighPockets` computes. They are held in addition to the cache. */
const BATCH = 2 ** 16;

/** How the memory is shared out. */
export interface CacheLayout {
  /** Where each component's weights start in the cache; -1 if they are not cached. */
  readonly offsets: readonly number[];
  readonly cacheLength: number;
  /** The bytes of the one Dreyfus–Wagner table, which all components use in turn. */
  readonly tableBytes: number;
}

export function tableBytesOf({ inside, ends }: Component, endCount = ends.length): number {
  return SubsetTrees.bytes(inside.length + ends.length, endCount);
}

/**
 * Gives the memory to the cached weights first, and the rest to the table: an uncached weight needs a search at each
 * use.
 */
export function layOutCache(components: readonly Component[], memory: number): CacheLayout {
  let cacheLength = 0;
  const offsets = components.map(({ ends }) => {
    if (8 * (cacheLength + 2 ** ends.length) > memory) return -1;
    cacheLength += 2 ** ends.length;
    return cacheLength - 2 ** ends.length;
  });
  let tableBytes = 0;
  for (const component of components) {
    let endCount = component.ends.length;
    while (endCount >= 2 && tableBytesOf(component, endCount) > memory - 8 * cacheLength) endCount--;
    if (endCount >= 2) tableBytes = Math.max(tableBytes, tableBytesOf(component, endCount));
  }
  return { offsets, cacheLength, tableBytes };
}

/** Components are given by their index, and `set` is a bit mask of two or more of a component's ends. */
export class ComponentTrees {
  private readonly cutter: SubgraphCutter;
  private readonly cache: Float64Array;

  constructor(
    private readonly graph: Graph,
    readonly components: readonly Component[],
    private readonly layout: CacheLayout,
    private readonly work: Work,
  ) {
    this.cutter = new SubgraphCutter(graph);
    this.cache = new Float64Array(layout.cacheLength);
  }

  *fillCache(): Task {
    const { graph, cache, components, layout, work } = this;
    for (let next = 0; next < components.length; ) {
      const pockets = noPockets();
      const batch: number[] = [];
      for (let sets = 0; next < components.length && sets < BATCH; next++) {
        const { inside, ends } = components[next];
        if (layout.offsets[next] < 0 || tableBytesOf(components[next]) > layout.tableBytes) continue;
        pockets.inside.add(inside);
        pockets.ports.add(ends);
        batch.push(next);
        sets += 2 ** ends.length;
      }
      const weights = yield* weighPockets(graph, pockets, 0, batch.length, work);
      let at = 0;
      for (const index of batch) {
        for (let set = 0; set < 1 << components[index].ends.length; set++)
          cache[layout.offsets[index] + set] = weights[at++] + 1;
      }
    }
  }

  /**
   * Returns the weight if it is cached, else -1. The cache holds each weight plus one, so that fresh memory is an
   * empty cache.
   */
  cached(index: number, set: number): number {
    const offset = this.layout.offsets[index];
    return offset < 0 ? -1 : this.cache[offset + set] - 1;
  }

  /** Computes and returns the weight of a cheapest tree through `set`, or infinity if there is none. */
  *compute(index: number, set: number): Task<number> {
    const { graph } = yield* this.subgraph(index);
    const ends = this.localEnds(index, set);
    let weight: number;
    if (this.fits(index, ends)) {
      const tree = yield* joinPorts(graph, Int32Array.from(ends), this.work);
      weight = tree ? graph.weightOf(tree) : Infinity;
    } else weight = yield* new SteinerRecursion(graph, this.work).weight(ends);
    const offset = this.layout.offsets[index];
    if (offset >= 0) this.cache[offset + set] = weight + 1;
    return weight;
  }

  /** Appends the tree's edges, in the whole graph's numbering. */
  *collect(index: number, set: number, edges: number[]): Task {
    const subgraph = yield* this.subgraph(index);
    const ends = this.localEnds(index, set);
    let local: number[] = [];
    if (this.fits(index, ends))
      local = Array.from((yield* joinPorts(subgraph.graph, Int32Array.from(ends), this.work)) as Int32Array);
    else yield* new SteinerRecursion(subgraph.graph, this.work).collect(ends, local);
    for (const edge of local) edges.push(subgraph.edges[edge]);
  }

  private localEnds(index: number, set: number): number[] {
    return membersOf(set, [...this.components[index].ends.keys()]);
  }

  private fits(index: number, ends: readonly number[]): boolean {
    return tableBytesOf(this.components[index], ends.length) <= this.layout.tableBytes;
  }

  private *subgraph(index: number): Task<Subgraph> {
    const { inside, ends } = this.components[index];
    if (this.work.spend(cuttingTicks(this.components[index]))) yield;
    return this.cutter.around(inside, ends);
  }
}

export function cuttingTicks({ inside, arcCount }: Component): number {
  return 1500 + 5 * (inside.length + arcCount);
}
