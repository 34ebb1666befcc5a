/**
 * Builds sets in order of size, each from two smaller ones that have a label at the same vertex. Sets of
 * up to half the terminals are enough: every tree has a vertex at which it falls into at most three such.
 */

import type { Random } from "../../graph/random.js";
import { breakTies } from "../../graph/ties.js";
import { onGraph, type Problem } from "../../problem/problem.js";
import type { SharedBounds } from "../../problem/shared-bounds.js";
import { PRUNED_SUBSETS } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import { closeScopeKeeping, type int, lowestBit, openScope } from "../../wasm/intrinsics.js";
import { requireMemory } from "../../wasm/limit.js";
import { Catalog, hashOfTerminal } from "./catalog.js";
import { type FutureCost, FutureFinder } from "./future-cost.js";
import { Labels, NONE } from "./labels.js";
import { findLeaves } from "./leaves.js";
import { Spreader } from "./spreader.js";
import { PAIR, Unions } from "./unions.js";

/** Arrays double as they grow, and the old ones linger: so much may be held for each byte counted. */
const GROWTH = 2;

/** When it ends, no tree is lighter than the shared's, which must be finite. `guide` is a good tree. */
export function* searchSubsets(
  problem: Problem,
  guide: Int32Array | null,
  memory: number,
  shared: SharedBounds,
  random: Random,
  work: Work,
): Task {
  const perturbed = onGraph(problem, breakTies(problem.graph, 3 * shared.upper, 1, random));
  const finder = new FutureFinder(problem, guide, random);
  yield* new SubsetSearch(perturbed, findLeaves(problem, shared.upper), finder, memory, shared, work).run();
}

class SubsetSearch {
  /** The size of the sets being built, and the largest there will be. */
  private size: int = 1;
  private readonly half: int;
  /** For each size, the sets that are tried and the work that they have taken. */
  private readonly built: number[] = [0, 0];
  private readonly workAt: number[] = [0, 1];
  private readonly labels: Labels = new Labels();
  private readonly catalog: Catalog;
  private readonly spreader: Spreader;
  private readonly waiting: Unions[] = [];
  /** The number of sets of each size or less. */
  private readonly upTo: int[] = [0];
  private readonly bits: Int32Array;
  private readonly members: Int32Array;
  private readonly isMember: Uint8Array;
  /** One more than the newest set's label at each vertex, if it is at least that set's first. */
  private readonly labelAt: Int32Array;
  private hashOfAll: int = 0;
  private readonly futures: FutureCost[] = [];
  /** The work of the search, less what the dual ascents have been allowed for it. */
  private lead: number = 0;

  /** `problem` has its ties broken. */
  constructor(
    private readonly problem: Problem,
    isLeaf: Uint8Array,
    private readonly finder: FutureFinder,
    private readonly memory: number,
    private readonly shared: SharedBounds,
    private readonly work: Work,
  ) {
    const count = problem.terminals.length;
    this.half = count >> 1;
    this.catalog = new Catalog(count, problem.graph.vertexCount, this.labels);
    this.spreader = new Spreader(problem, this.labels, this.futures, isLeaf);
    this.bits = new Int32Array(this.catalog.words);
    this.members = new Int32Array(count);
    this.isMember = new Uint8Array(count);
    this.labelAt = new Int32Array(problem.graph.vertexCount);
    for (let index = 0; index < count; index++) this.hashOfAll ^= hashOfTerminal(index);
    for (let size = 0; size <= this.half; size++) this.waiting.push(new Unions(this.catalog));
  }

  /** Takes the work for each size to grow by a power of the size, as it has so far. */
  private get outlook(): number {
    const { size, half, workAt } = this;
    if (size < 2) return 0;
    const { built } = this;
    const current = Math.max((workAt[size - 1] / Math.max(built[size - 1], 1)) * built[size], 1);
    const earlier = size >> 1;
    const power = 1 + Math.max(Math.log(current / workAt[earlier]) / Math.log(size / earlier), 0);
    return ((current * size) / power) * ((half / size) ** power - 1) + Math.max(current - workAt[size], 0);
  }

  *run(): Task {
    const { problem, bits, shared } = this;
    this.built[1] = problem.terminals.length;
    for (let index = 0; index < problem.terminals.length; index++) {
      if (this.lead >= 0) yield* this.addFuture();
      if (shared.lower >= shared.upper) return;
      bits.fill(0);
      bits[index >> 5] = 1 << index;
      this.spreader.seed(problem.terminals[index], 0, NONE, NONE);
      if (this.build(hashOfTerminal(index))) yield* this.report();
    }
    while (this.size < this.half) {
      this.upTo.push(this.catalog.count);
      const unions = this.waiting[++this.size];
      this.built.push(unions.count);
      this.workAt.push(1);
      for (let union = 0; union < unions.count && shared.lower < shared.upper; union++) {
        if (this.lead >= 0) yield* this.addFuture();
        this.mergePairs(unions, union);
        if (this.build(unions.hash[union])) yield* this.report();
      }
      unions.clear();
    }
  }

  private *addFuture(): Task {
    if (!this.finder.hasNext) {
      this.lead = -Infinity;
      return;
    }
    const future = yield* this.finder.next(this.shared, this.work);
    if (future) this.futures.push(future);
    this.lead -= PRUNED_SUBSETS.searchPerAscent * this.finder.ticks;
  }

  private *report(): Task {
    let bytes = this.labels.bytes + this.catalog.bytes;
    for (const future of this.futures) bytes += future.bytes;
    for (const unions of this.waiting) bytes += unions.bytes;
    requireMemory(GROWTH * bytes, this.memory);
    this.shared.outlook = this.outlook;
    yield;
  }

  private mergePairs({ head, pairs }: Unions, union: int): void {
    const { firstLabel, bits, words } = this.catalog;
    const at = PAIR * (head[union] - 1);
    for (let word = 0; word < words; word++) {
      this.bits[word] = bits[pairs[at] * words + word] | bits[pairs[at + 1] * words + word];
    }
    for (let pair = at; pair >= 0; pair = PAIR * (pairs[pair + 2] - 1)) {
      const a = pairs[pair];
      const b = pairs[pair + 1];
      this.spreader.merge(firstLabel[a], firstLabel[a + 1], firstLabel[b], firstLabel[b + 1]);
    }
  }

  /** Builds the set in `bits` from the spreader's seeds. Tells whether to pause. */
  private build(hash: int): boolean {
    const { bits, isMember, spreader, catalog } = this;
    for (let word = 0, count = 0; word < bits.length; word++) {
      for (let rest = bits[word]; rest !== 0; rest &= rest - 1)
        this.members[count++] = 32 * word + lowestBit(rest);
    }
    const { members, size } = this;
    for (let i = 0; i < size; i++) isMember[members[i]] = 1;
    spreader.upper = this.shared.upper;
    if (spreader.spread(members, size, isMember)) this.combine(catalog.add(bits, members, size, hash));
    for (let i = 0; i < size; i++) isMember[members[i]] = 0;
    const ticks = spreader.takeTicks() + catalog.ticks + bits.length;
    catalog.ticks = 0;
    this.workAt[this.size] += ticks;
    this.lead += ticks;
    return this.work.spend(ticks);
  }

  /** Pairs a new set with the earlier ones, into larger sets and into whole trees. */
  private combine(set: int): void {
    const { catalog, labels, size, half } = this;
    const left = this.problem.terminals.length - size;
    for (let label = catalog.firstLabel[set]; label < labels.count; label++) {
      this.labelAt[labels.vertex[label]] = label + 1;
    }
    if (left === size) this.finish(set, NONE);
    // The set is the largest of three, and its partner the smallest.
    const largestThird = left <= 2 * size ? left >> 1 : 0;
    const largest = Math.max(largestThird, half - size);
    const count = catalog.findPartners(set, this.members, size, largest >= size ? set : this.upTo[largest]);
    for (let i = 0, partnerSize = 1; i < count; i++) {
      const partner = catalog.partners[i];
      while (partnerSize < size && partner >= this.upTo[partnerSize]) partnerSize++;
      if (partnerSize <= largestThird && left - partnerSize <= size) this.finish(set, partner);
      if (size + partnerSize > half || !this.meets(set, partner)) continue;
      this.waiting[size + partnerSize].add(set, partner);
      catalog.ticks += 15;
    }
  }

  private meets(set: int, partner: int): boolean {
    const { catalog, labelAt } = this;
    const { vertex } = this.labels;
    const start = catalog.firstLabel[partner];
    const end = catalog.firstLabel[partner + 1];
    let label = start;
    while (label < end && labelAt[vertex[label]] <= catalog.firstLabel[set]) label++;
    catalog.ticks += 3 + (label - start) / 3;
    return label < end;
  }

  /** Offers the best tree of a set, a partner if there is one, and the set of all other terminals. */
  private finish(set: int, partner: int): void {
    const { catalog, labelAt, shared } = this;
    const { firstLabel, hash } = catalog;
    const { vertex, weight } = this.labels;
    const restHash = this.hashOfAll ^ hash[set] ^ (partner === NONE ? 0 : hash[partner]);
    const rest = catalog.findRest(set, partner === NONE ? set : partner, restHash);
    catalog.ticks += 6;
    if (rest < 0) return;
    let bestRest = NONE;
    let bestPartner = NONE;
    let least = shared.upper;
    for (
      let a = firstLabel[rest], b = partner === NONE ? NONE : firstLabel[partner];
      a < firstLabel[rest + 1];
      a++
    ) {
      const own = labelAt[vertex[a]] - 1;
      if (own < firstLabel[set]) continue;
      while (b !== NONE && b + 1 < firstLabel[partner + 1] && vertex[b] < vertex[a]) b++;
      if (b !== NONE && vertex[b] !== vertex[a]) continue;
      const sum = weight[own] + weight[a] + (b === NONE ? 0 : weight[b]);
      if (sum >= least) continue;
      least = sum;
      bestRest = a;
      bestPartner = b;
    }
    catalog.ticks += firstLabel[rest + 1] - firstLabel[rest];
    if (bestRest === NONE) return;
    openScope();
    const best: int[] = [labelAt[vertex[bestRest]] - 1, bestRest];
    if (bestPartner !== NONE) best.push(bestPartner);
    shared.tree = closeScopeKeeping(this.labels.edges(this.problem.graph, best));
    shared.upper = Math.floor(least);
  }
}
