import { grown, type int } from "../wasm/intrinsics.js";
import { mix } from "./random.js";

/** A hash map from unordered pairs of vertices to whole numbers that are not negative. */
export class PairMap {
  /** Each cell has four numbers: the smaller vertex, the larger, the value plus one (0 if empty), and padding. */
  private cells: Int32Array;
  private size: int = 0;

  constructor(expected: int) {
    this.cells = new Int32Array(4 << (32 - Math.clz32(2 * expected + 7)));
  }

  /** Returns the pair's value, or -1 if it is absent. */
  get(a: int, b: int): int {
    return this.cells[this.locate(a, b) + 2] - 1;
  }

  set(a: int, b: int, value: int): void {
    const { cells } = this;
    const at = this.locate(a, b);
    if (cells[at + 2] === 0) this.size++;
    cells[at] = Math.min(a, b);
    cells[at + 1] = Math.max(a, b);
    cells[at + 2] = value + 1;
    if (8 * this.size <= cells.length) return;
    const old = cells.slice();
    this.cells = grown(cells, 2 * old.length).fill(0);
    this.size = 0;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 2] !== 0) this.set(old[from], old[from + 1], old[from + 2] - 1);
    }
  }

  private locate(a: int, b: int): int {
    const { cells } = this;
    const low = Math.min(a, b);
    const high = a ^ b ^ low;
    const mask = cells.length - 4;
    let at = mix(Math.imul(low, 0x9e3779b1) + high) & mask;
    while (cells[at + 2] !== 0 && (cells[at] !== low || cells[at + 1] !== high)) at = (at + 4) & mask;
    return at;
  }
}
