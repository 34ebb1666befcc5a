import { grown, type int } from "../../wasm/intrinsics.js";

/**
 * A row says that some columns, less some others, add up to at least its bound. Row r adds the entries from
 * `starts[2r]` on, and subtracts those from `starts[2r + 1]` on.
 */
export class Rows {
  count: int = 0;
  /** The number of leading rows that are equations. These are never removed. */
  equations: int = 0;
  starts: Int32Array = new Int32Array(65);
  entries: Int32Array = new Int32Array(256);
  bounds: Float64Array = new Float64Array(32);
  /** For the row of a cut, the vertex that it separates from the root; otherwise -1. Certificates need it. */
  targets: Int32Array = new Int32Array(32);
  /** The number of entries, with those of the row that is being written. */
  end: int = 0;

  /** A row is written by pushing the columns that it adds, then `subtract`, the other columns, and `close`. */
  push(column: int): void {
    if (this.end === this.entries.length) this.entries = grown(this.entries, 2 * this.end);
    this.entries[this.end++] = column;
  }

  subtract(): void {
    if (this.count === this.bounds.length) {
      this.bounds = grown(this.bounds, 2 * this.count);
      this.targets = grown(this.targets, 2 * this.count);
      this.starts = grown(this.starts, 4 * this.count + 1);
    }
    this.starts[2 * this.count + 1] = this.end;
  }

  close(bound: number, target: int = -1): void {
    this.targets[this.count] = target;
    this.bounds[this.count++] = bound;
    this.starts[2 * this.count] = this.end;
  }

  append(from: Rows, row: int): void {
    const { entries, starts } = from;
    for (let at = starts[2 * row]; at < starts[2 * row + 1]; at++) this.push(entries[at]);
    this.subtract();
    for (let at = starts[2 * row + 1]; at < starts[2 * row + 2]; at++) this.push(entries[at]);
    this.close(from.bounds[row], from.targets[row]);
  }

  /** Drops the rows from `count` on. */
  truncate(count: int): void {
    this.count = count;
    this.end = this.starts[2 * count];
  }

  keep(isKept: Uint8Array): void {
    const { starts, entries, bounds } = this;
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      if (!isKept[row]) continue;
      const shift = starts[2 * row] - starts[2 * kept];
      for (let at = starts[2 * row], end = shift > 0 ? starts[2 * row + 2] : at; at < end; at++)
        entries[at - shift] = entries[at];
      starts[2 * kept + 1] = starts[2 * row + 1] - shift;
      starts[2 * kept + 2] = starts[2 * row + 2] - shift;
      this.targets[kept] = this.targets[row];
      bounds[kept++] = bounds[row];
    }
    this.truncate(kept);
  }

  /** Returns the row's sum at `values`, minus its bound. */
  surplus(row: int, values: Float64Array): number {
    const { entries, starts } = this;
    let sum = -this.bounds[row];
    for (let at = starts[2 * row]; at < starts[2 * row + 1]; at++) sum += values[entries[at]];
    for (let at = starts[2 * row + 1]; at < starts[2 * row + 2]; at++) sum -= values[entries[at]];
    return sum;
  }

  /** Subtracts `dual` times the row from `costs`. */
  price(row: int, dual: number, costs: Float64Array): void {
    const { entries, starts } = this;
    for (let at = starts[2 * row]; at < starts[2 * row + 1]; at++) costs[entries[at]] -= dual;
    for (let at = starts[2 * row + 1]; at < starts[2 * row + 2]; at++) costs[entries[at]] += dual;
  }
}
