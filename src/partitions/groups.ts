import { sortRange } from "../graph/arrays.js";
import { grown, type int } from "../wasm/intrinsics.js";
import { usedSlots } from "./partition.js";
import { ROW, type Table } from "./table.js";

/** A table's rows, grouped by the subset of the given slots that they use. One object is reused for all tables. */
export class Groups {
  /** The keys that occur. */
  readonly keys: int[] = [];
  /** Group `key` is `members[start[key] … start[key] + count[key] - 1]`. */
  members: Int32Array = new Int32Array(0);
  readonly start: Int32Array;
  readonly count: Int32Array;

  constructor(slotCount: int) {
    this.start = new Int32Array(1 << slotCount);
    this.count = new Int32Array(1 << slotCount);
  }

  collect({ rows, size }: Table, slots: int): Groups {
    const { keys, start, count } = this;
    for (const key of keys) count[key] = 0;
    keys.length = 0;
    if (this.members.length < size) this.members = grown(this.members, 2 * size);
    for (let row = 0; row < size; row++) {
      const key = usedSlots(rows[ROW * row], rows[ROW * row + 1]) & slots;
      if (count[key]++ === 0) keys.push(key);
    }
    let end = 0;
    for (const key of keys) {
      end += count[key];
      start[key] = end;
    }
    for (let row = size - 1; row >= 0; row--) {
      const key = usedSlots(rows[ROW * row], rows[ROW * row + 1]) & slots;
      this.members[--start[key]] = row;
    }
    return this;
  }

  sort(key: int, weight: Float64Array): void {
    sortRange(this.members, weight, this.start[key], this.start[key] + this.count[key]);
  }
}
