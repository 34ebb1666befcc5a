/** Lower bounds on connecting systems: each hyperedge gets its lightest slot, even if another has it too. */
import type { Task, Work } from "../../runtime/work.js";
import type { Slots } from "./slots.js";

export class SystemBound {
  /** For each hyperedge, the weight of its lightest slot. */
  private readonly lightest: Float64Array;
  /** For each set of unreached vertices, a lower bound on the weight of attaching them to the others. */
  private readonly completion: Float64Array;

  static bytes(cutSize: number): number {
    return 16 * 2 ** cutSize;
  }

  constructor(cutSize: number) {
    this.lightest = new Float64Array(2 ** cutSize);
    this.completion = new Float64Array(2 ** cutSize);
  }

  /** Returns a lower bound on the weight that `hyperedge` and the hyperedges after it add to a system. */
  after(hyperedge: number, unreached: number): number {
    return this.lightest[hyperedge] + this.completion[unreached];
  }

  /** Computes the bounds for S′ = `used`, whose lowest vertex is the root. */
  *prepare(used: number, slots: Slots, work: Work): Task {
    for (let set = used; set > 0; set = (set - 1) & used) {
      if (set & (set - 1)) this.lightest[set] = (yield* slots.of(set))[0]?.weight ?? Infinity;
    }
    const others = used & (used - 1);
    for (let unreached = others & -others; unreached > 0; unreached = (unreached - others) & others) {
      if (work.spend(this.complete(unreached, used ^ unreached))) yield;
    }
  }

  private complete(unreached: number, reached: number): number {
    const { lightest, completion } = this;
    let least = Infinity;
    let steps = 0;
    for (let below = unreached; below > 0; below = (below - 1) & unreached) {
      for (let rest = reached; rest !== 0; rest &= rest - 1, steps++) {
        const weight = lightest[below | (rest & -rest)] + completion[unreached ^ below];
        if (weight < least) least = weight;
      }
    }
    completion[unreached] = least;
    return 2 + steps / 2;
  }
}
