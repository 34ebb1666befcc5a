/**
 * The bipartite graph B of the paper's section 2.2, for one set S′ of used cut vertices. A hyperedge is connected
 * either through a component's terminal, the slot (p, 0), which only one hyperedge can have, or in a way that
 * any number can share: the slots (p, j), or an edge within the cut.
 */

import type { Graph } from "../../graph/graph.js";
import { matchRows } from "../../graph/matching.js";
import type { Task, Work } from "../../runtime/work.js";
import { lowestBit, popCount } from "../../wasm/intrinsics.js";
import type { ComponentTrees } from "./component-trees.js";
import { endsOf } from "./components.js";

export interface Slot {
  /**
   * The weight that the hyperedge adds in this slot. For a slot through a terminal, that terminal's path to S′ is
   * subtracted.
   */
  readonly weight: number;
  /**
   * `item` is the set of this component's ends that the tree joins. If `component` is -1, `item` is an edge of the
   * graph.
   */
  readonly component: number;
  readonly item: number;
  readonly exclusive: boolean;
}

export class Slots {
  /** For each component with a terminal, the distance from that terminal to S′. */
  private readonly pathWeight: Float64Array;
  /** The lightest edge between each pair of the cut. */
  private readonly edgeOf = new Map<number, Slot>();
  private usedCount = 0;

  constructor(
    graph: Graph,
    cut: readonly number[],
    private readonly trees: ComponentTrees,
    private readonly work: Work,
  ) {
    this.pathWeight = new Float64Array(trees.components.length);
    const bitOf = new Map(cut.map((vertex, index) => [vertex, 1 << index]));
    for (const [vertex, bit] of bitOf) {
      for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
        const pair = bit | (bitOf.get(graph.arcHead[arc]) ?? 0);
        const weight = graph.arcWeight[arc];
        if (pair === bit || weight >= (this.edgeOf.get(pair)?.weight ?? Infinity)) continue;
        this.edgeOf.set(pair, { weight, component: -1, item: graph.arcEdge[arc], exclusive: false });
      }
    }
  }

  /**
   * Sets S′ to `used`. Returns the total weight of the terminals' paths to S′, but stops adding once that reaches
   * `limit`.
   */
  *use(used: number, limit: number): Task<number> {
    const { trees, work } = this;
    this.usedCount = popCount(used);
    let sum = 0;
    for (let index = 0; index < trees.components.length && sum < limit; index++) {
      const component = trees.components[index];
      if (component.terminal < 0) continue;
      let least = Infinity;
      for (let rest = used & component.ports; rest !== 0; rest &= rest - 1) {
        const set = endsOf(component, 1 << lowestBit(rest), true);
        const cached = trees.cached(index, set);
        least = Math.min(least, cached >= 0 ? cached : yield* trees.compute(index, set));
      }
      this.pathWeight[index] = least;
      sum += least;
      if (work.spend(4 * this.usedCount)) yield;
    }
    work.spend(20);
    return sum;
  }

  /**
   * Returns the slots that a best matching may give the hyperedge, lightest first. None is needed after a shared one,
   * nor more than a system has hyperedges (Lemma 2.5).
   */
  *of(hyperedge: number): Task<Slot[]> {
    const { trees, pathWeight } = this;
    const { components } = trees;
    const room = this.usedCount - 1;
    const edge = this.edgeOf.get(hyperedge);
    const slots = edge ? [edge] : [];
    let limit = edge?.weight ?? Infinity;
    for (let component = 0; component < components.length; component++) {
      const { ports, terminal } = components[component];
      if ((hyperedge & ~ports) !== 0) continue;
      const plain = endsOf(components[component], hyperedge, false);
      for (let through = terminal < 0 ? 0 : 1; through >= 0; through--) {
        const item = plain | (through << (components[component].ends.length - 1));
        const cached = trees.cached(component, item);
        const whole = cached >= 0 ? cached : yield* trees.compute(component, item);
        const weight = through ? whole - pathWeight[component] : whole;
        if (weight < limit)
          limit = insert(slots, { weight, component, item, exclusive: through === 1 }, room);
      }
    }
    if (this.work.spend(Slots.ticks(components.length))) yield;
    return slots;
  }

  /** Returns the ticks that `of` takes when all weights are cached. */
  static ticks(componentCount: number): number {
    return 40 + 6 * componentCount;
  }
}

/** Inserts a slot into the sorted list. Returns the weight that a further slot has to beat. */
function insert(slots: Slot[], slot: Slot, room: number): number {
  const after = slots.findIndex(({ weight }) => weight > slot.weight);
  const place = after < 0 ? slots.length : after;
  slots.splice(place, slot.exclusive ? 0 : slots.length, slot);
  if (slots.length > room) slots.pop();
  const last = slots[slots.length - 1];
  return slots.length === room || !last.exclusive ? last.weight : Infinity;
}

/**
 * Returns one slot from each list, no two through one terminal, at the least total weight; undefined if there is no
 * such choice.
 */
export function matchSlots(lists: readonly (readonly Slot[])[]): Slot[] | undefined {
  const columns = new Map<number, number>();
  const columnOf = ({ component, exclusive }: Slot, row: number): number => {
    const key = exclusive ? component : ~row;
    if (!columns.has(key)) columns.set(key, columns.size);
    return columns.get(key) as number;
  };
  const placed = lists.map((slots, row) => slots.map((slot) => columnOf(slot, row)));
  const weights = lists.map((slots, row) => {
    const weight = new Array<number>(columns.size).fill(Infinity);
    for (let i = 0; i < slots.length; i++) weight[placed[row][i]] = slots[i].weight;
    return weight;
  });
  return matchRows(weights, columns.size)?.map((column, row) => lists[row][placed[row].indexOf(column)]);
}
