/**
 * The fast way through a file of numbers: runs of lines that hold a keyword, short numbers and nothing
 * else. A run ends before the first line that is different in any way, which is left to the `Scanner`.
 */
import { Lists } from "../../../graph/lists.js";
import { grown, type int } from "../../../wasm/intrinsics.js";

export interface LineForm {
  /** In lower case; it may be empty. */
  readonly keyword: Uint8Array;
  /** How many whole numbers follow it. */
  readonly columns: int;
  /** How many numbers follow those, each perhaps with a minus and a decimal point. */
  readonly values: int;
  /** Whether more whole numbers may follow, in a form without values. */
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
  readonly values: Float64Array[];
  /** For each line, the numbers after its columns. */
  readonly rests: Lists;
}

const LF = 10;
const CR = 13;
const TAB = 9;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** So many always fit an `int`. */
const MAX_DIGITS = 9;
/** Whole numbers below the first and powers of ten up to the second are exact, so their quotient is rounded correctly. */
const MAX_MANTISSA: number = 9e15;
const MAX_DIVISOR: number = 1e22;

/** `bytes` begin with the first word of the line `firstLine`, and end with a line feed. */
export function scanPlainLines(bytes: Uint8Array, form: LineForm, firstLine: int): Run {
  const rows = new Lists();
  let numbers: Float64Array = new Float64Array(64);
  let length = 0;
  while (length < bytes.length) {
    if ((rows.count + 1) * form.values > numbers.length) numbers = grown(numbers, 2 * numbers.length);
    const end = scanLine(bytes, length, form, rows, numbers);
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
  const values: Float64Array[] = [];
  for (let index = 0; index < form.values; index++) {
    const column = new Float64Array(count);
    for (let row = 0; row < count; row++) column[row] = numbers[row * form.values + index];
    values.push(column);
  }
  const rests = new Lists();
  for (let row = 0; form.hasRest && row < count; row++) {
    for (let at = first[row] + form.columns; at < first[row + 1]; at++) rests.push(items[at]);
    rests.close();
  }
  return { length, lines, columns, values, rests };
}

/** Returns where the next line starts, or -1 if this one is not plain. */
function scanLine(bytes: Uint8Array, start: int, form: LineForm, rows: Lists, numbers: Float64Array): int {
  let at = start;
  for (const letter of form.keyword) if (bytes[at] === LF || (bytes[at++] | SPACE) !== letter) return -1;
  if (at > start && bytes[at] > SPACE) return -1;
  let count = 0;
  for (at = skipBlanks(bytes, at); bytes[at] > SPACE; at = skipBlanks(bytes, at)) {
    if (count >= form.columns && !form.hasRest) {
      if (count === form.columns + form.values) return -1;
      at = scanValue(bytes, at, numbers, rows.count * form.values + count - form.columns);
      if (at < 0) return -1;
      count++;
      continue;
    }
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
  if (count < form.columns + form.values) return -1;
  if (bytes[at] === CR) at++;
  return bytes[at] === LF ? at + 1 : -1;
}

/** Stores a decimal in `numbers[slot]`. Returns where it ends, or -1 if it is not plain. */
function scanValue(bytes: Uint8Array, start: int, numbers: Float64Array, slot: int): int {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  let mantissa: number = 0;
  let divisor: number = 1;
  for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) mantissa = 10 * mantissa + (bytes[at] - ZERO);
  if (at === first) return -1;
  if (bytes[at] === POINT) {
    for (at++; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) {
      mantissa = 10 * mantissa + (bytes[at] - ZERO);
      divisor *= 10;
    }
  }
  if (bytes[at] > SPACE || mantissa >= MAX_MANTISSA || divisor > MAX_DIVISOR) return -1;
  numbers[slot] = (first > start ? -mantissa : mantissa) / divisor;
  return at;
}

function skipBlanks(bytes: Uint8Array, start: int): int {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}
