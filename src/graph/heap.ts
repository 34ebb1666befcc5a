import { blankDoubles, type int } from "../wasm/intrinsics.js";

/** A 4-ary min-heap of the integers below `capacity`, with decrease-key. */
export class Heap {
  size: int = 0;
  private readonly items: Int32Array;
  /** Three infinite keys follow the last, so that every item has four children to compare. */
  private readonly keys: Float64Array;
  /** One more than the item's index in `items`; 0 if it is absent. */
  private readonly place: Int32Array;

  constructor(capacity: int) {
    this.items = new Int32Array(capacity + 1);
    this.keys = blankDoubles(capacity + 4).fill(Infinity, 0, 4);
    this.place = new Int32Array(capacity);
  }

  get minKey(): number {
    return this.keys[0];
  }

  /** Returns the item at an index below `size`. The item with the least key is at index 0. */
  itemAt(index: int): int {
    return this.items[index];
  }

  has(item: int): boolean {
    return this.place[item] !== 0;
  }

  /** Inserts `item`, or lowers its key. The key of an item that is present must not rise. */
  push(item: int, key: number): void {
    const { items, keys, place } = this;
    let index = place[item] - 1;
    if (index < 0) {
      index = this.size++;
      keys[index + 3] = Infinity;
    }
    while (index > 0) {
      const parent = (index - 1) >> 2;
      if (keys[parent] <= key) break;
      keys[index] = keys[parent];
      items[index] = items[parent];
      place[items[index]] = index + 1;
      index = parent;
    }
    keys[index] = key;
    items[index] = item;
    place[item] = index + 1;
  }

  /** Like `push`, but leaves a smaller key as it is. */
  lower(item: int, key: number): void {
    if (this.place[item] === 0 || key < this.keys[this.place[item] - 1]) this.push(item, key);
  }

  pop(): int {
    const { items, keys, place } = this;
    const top = items[0];
    const size = --this.size;
    const item = items[size];
    const key = keys[size];
    keys[size] = Infinity;
    let index = 0;
    for (let first = 1; first < size; first = 4 * index + 1) {
      // Arithmetic replaces branches here, which would be mispredicted half the time.
      const left = first + (keys[first + 1] < keys[first] ? 1 : 0);
      const right = first + 2 + (keys[first + 3] < keys[first + 2] ? 1 : 0);
      const child = left + ((right - left) & -(keys[right] < keys[left] ? 1 : 0));
      const least = keys[child];
      if (key <= least) break;
      keys[index] = least;
      items[index] = items[child];
      place[items[index]] = index + 1;
      index = child;
    }
    if (size > 0) keys[index] = key;
    items[index] = item;
    place[item] = index + 1;
    place[top] = 0;
    return top;
  }

  clear(): void {
    for (let index = 0; index < this.size; index++) this.place[this.items[index]] = 0;
    this.size = 0;
    this.keys.fill(Infinity, 0, 4);
  }
}
