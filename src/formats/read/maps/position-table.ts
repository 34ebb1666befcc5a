import { mix } from "../../../graph/random.js";
import type { Position } from "../../../model/layer.js";
import { grown } from "../../../wasm/intrinsics.js";

const pair = new Float64Array(2);
const pairBits = new Int32Array(pair.buffer);

/** Numbers positions by x and y, in the order of their first use. */
export class PositionTable {
  count = 0;
  /** x and y of each in turn. */
  coordinates: Float64Array = new Float64Array(256);
  /** A hash table of each position's number plus one. */
  private cells = new Int32Array(256);

  /** -1 if the position is unknown. */
  find(x: number, y: number): number {
    return this.cells[this.locate(x, y)] - 1;
  }

  add([x, y]: Position): number {
    const cell = this.locate(x, y);
    if (this.cells[cell] !== 0) return this.cells[cell] - 1;
    this.coordinates[2 * this.count] = x;
    this.coordinates[2 * this.count + 1] = y;
    this.cells[cell] = ++this.count;
    if (2 * this.count === this.cells.length) this.grow();
    return this.count - 1;
  }

  at(index: number): Position {
    return [this.coordinates[2 * index], this.coordinates[2 * index + 1]];
  }

  private locate(x: number, y: number): number {
    const { cells, coordinates } = this;
    // Adding 0 turns -0 into 0.
    pair[0] = x + 0;
    pair[1] = y + 0;
    const mask = cells.length - 1;
    let cell = mix(mix(mix(mix(pairBits[0]) ^ pairBits[1]) ^ pairBits[2]) ^ pairBits[3]) & mask;
    while (
      cells[cell] !== 0 &&
      (coordinates[2 * cells[cell] - 2] !== x || coordinates[2 * cells[cell] - 1] !== y)
    )
      cell = (cell + 1) & mask;
    return cell;
  }

  private grow(): void {
    this.cells = new Int32Array(2 * this.cells.length);
    this.coordinates = grown(this.coordinates, this.cells.length);
    for (let index = 0; index < this.count; index++)
      this.cells[this.locate(this.coordinates[2 * index], this.coordinates[2 * index + 1])] = index + 1;
  }
}
