import { grown, type int } from "../wasm/intrinsics.js";

/** Lists of whole numbers, end to end in one array. List i is `items[first[i] … first[i + 1] - 1]`. */
export class Lists {
  count: int = 0;
  first: Int32Array = new Int32Array(8);
  items: Int32Array = new Int32Array(8);
  /** The number of items, with those of the list that is not yet closed. */
  end: int = 0;

  push(item: int): void {
    if (this.end === this.items.length) this.items = grown(this.items, 2 * this.end);
    this.items[this.end++] = item;
  }

  /** Ends the current list, which holds the items pushed since the last call. */
  close(): void {
    if (this.count + 1 === this.first.length) this.first = grown(this.first, 2 * this.first.length);
    this.first[++this.count] = this.end;
  }

  add(items: ArrayLike<int>): void {
    for (let i = 0; i < items.length; i++) this.push(items[i]);
    this.close();
  }

  sizeOf(list: int): int {
    return this.first[list + 1] - this.first[list];
  }

  /** Returns a copy of a list. */
  at(list: int): Int32Array {
    return this.items.slice(this.first[list], this.first[list + 1]);
  }
}
