import { discard, grown, type int, toDouble } from "../../wasm/intrinsics.js";
import type { SetIndex } from "./set-index.js";

/** The integers in a pair: its two sets, and the index plus one of the next pair with the same union. */
export const PAIR = 3;

/** The sets of one size that wait for their turn, each as the pairs of smaller sets that make it. */
export class Unions {
  count: int = 0;
  hash: Int32Array = new Int32Array(8);
  /** One more than the first pair of each union. */
  head: Int32Array = new Int32Array(8);
  pairs: Int32Array = new Int32Array(8 * PAIR);
  pairCount: int = 0;
  private cells: Int32Array = new Int32Array(16);

  constructor(private readonly sets: SetIndex) {}

  get bytes(): number {
    return this.count === 0 ? 0 : 4 * toDouble(this.pairs.length) + 16 * toDouble(this.hash.length);
  }

  /** Frees the arrays. Nothing may be added afterwards. */
  clear(): void {
    this.count = 0;
    discard(this.hash);
    discard(this.head);
    discard(this.pairs);
    discard(this.cells);
  }

  add(a: int, b: int): void {
    if (this.count === this.hash.length) this.enlarge();
    if (PAIR * this.pairCount === this.pairs.length) this.pairs = grown(this.pairs, 2 * this.pairs.length);
    const { cells, pairs, head } = this;
    const hash = this.sets.hash[a] ^ this.sets.hash[b];
    const mask = cells.length - 1;
    let cell = hash & mask;
    while (cells[cell] !== 0 && !this.isUnion(cells[cell] - 1, hash, a, b)) cell = (cell + 1) & mask;
    if (cells[cell] === 0) {
      this.hash[this.count] = hash;
      cells[cell] = ++this.count;
    }
    const at = PAIR * this.pairCount;
    pairs[at] = a;
    pairs[at + 1] = b;
    pairs[at + 2] = head[cells[cell] - 1];
    head[cells[cell] - 1] = ++this.pairCount;
  }

  private isUnion(union: int, hash: int, a: int, b: int): boolean {
    if (this.hash[union] !== hash) return false;
    const { bits, words } = this.sets;
    const at = PAIR * (this.head[union] - 1);
    const c = this.pairs[at];
    const d = this.pairs[at + 1];
    for (let word = 0; word < words; word++) {
      const own = bits[c * words + word] | bits[d * words + word];
      if (own !== (bits[a * words + word] | bits[b * words + word])) return false;
    }
    return true;
  }

  private enlarge(): void {
    this.hash = grown(this.hash, 2 * this.count);
    this.head = grown(this.head, 2 * this.count);
    this.cells = grown(this.cells, 4 * this.count).fill(0);
    const mask = this.cells.length - 1;
    for (let union = 0; union < this.count; union++) {
      let cell = this.hash[union] & mask;
      while (this.cells[cell] !== 0) cell = (cell + 1) & mask;
      this.cells[cell] = union + 1;
    }
  }
}
