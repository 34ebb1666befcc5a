/**
 * The fast way through a file of numbers: runs of lines that hold a keyword, small whole numbers and nothing
 * else. A run ends before the first line that is different in any way, which is left to the `Scanner`.
 */
import { Lists } from "../../../graph/lists.js";
import type { int } from "../../../wasm/intrinsics.js";

export interface LineForm {
  /** In lower case; it may be empty. */
  readonly keyword: Uint8Array;
  /** How many numbers follow it, and whether more may. */
  readonly columns: int;
  readonly hasRest: boolean;
  /** The numbers from `firstVertex` to before `endVertex` are vertices, from 1 to `vertexCount`. They come out less 1. */
  readonly firstVertex: int;
  readonly endVertex: int;
  readonly vertexCount: int;
}

export interface Run {
  /** The bytes up to the end of the last line. */
  readonly length: int;
  readonly lines: Int32Array;
  readonly columns: Int32Array[];
  /** For each line, the numbers after its columns. */
  readonly rests: Lists;
}

const LF = 10;
const CR = 13;
const TAB = 9;
const SPACE = 32;
const ZERO = 48;
/** So many always fit an `int`. */
const MAX_DIGITS = 9;

/** `bytes` begin with the first word of the line `firstLine`, and end with a line feed. */
export function scanPlainLines(bytes: Uint8Array, form: LineForm, firstLine: int): Run {
  const rows = new Lists();
  let length = 0;
  while (length < bytes.length) {
    const end = scanLine(bytes, length, form, rows);
    if (end < 0) break;
    rows.close();
    length = end;
  }
  const { count, first, items } = rows;
  const lines = new Int32Array(count);
  for (let row = 0; row < count; row++) lines[row] = firstLine + row;
  const columns: Int32Array[] = [];
  for (let index = 0; index < form.columns; index++) {
    const column = new Int32Array(count);
    for (let row = 0; row < count; row++) column[row] = items[first[row] + index];
    columns.push(column);
  }
  const rests = new Lists();
  for (let row = 0; form.hasRest && row < count; row++) {
    for (let at = first[row] + form.columns; at < first[row + 1]; at++) rests.push(items[at]);
    rests.close();
  }
  return { length, lines, columns, rests };
}

/** Returns where the next line starts, or -1 if this one is not plain. */
function scanLine(bytes: Uint8Array, start: int, form: LineForm, rows: Lists): int {
  let at = start;
  for (const letter of form.keyword) if (bytes[at] === LF || (bytes[at++] | SPACE) !== letter) return -1;
  if (at > start && bytes[at] > SPACE) return -1;
  let count = 0;
  for (at = skipBlanks(bytes, at); bytes[at] > SPACE; at = skipBlanks(bytes, at)) {
    const first = at;
    let value = 0;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9 && at - first < MAX_DIGITS; at++)
      value = 10 * value + bytes[at] - ZERO;
    if (bytes[at] > SPACE) return -1;
    if (count >= form.firstVertex && count < form.endVertex && (--value < 0 || value >= form.vertexCount))
      return -1;
    rows.push(value);
    count++;
  }
  if (count < form.columns || (count > form.columns && !form.hasRest)) return -1;
  if (bytes[at] === CR) at++;
  return bytes[at] === LF ? at + 1 : -1;
}

function skipBlanks(bytes: Uint8Array, start: int): int {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}
