/** JSON that may be longer than a string can be: the items of a graph's lists are parsed a piece at a time. */

import { LIMITS } from "../limits.js";
import { breathe, type Reading } from "../options.js";
import { type JsonDocument, parseJson } from "./json.js";

const LIST_START = /"(nodes|edges|links|features)"\s*:\s*\[$/;

/** How far before its bracket a list's key is looked for. */
const LOOK_BACK = 60;

export async function parseLongJson(pieces: Iterable<string>, reading: Reading): Promise<JsonDocument> {
  const splitter = new Splitter(reading);
  let count = 0;
  for (const piece of pieces) {
    splitter.take(piece);
    if (++count % 4 === 0) await breathe();
  }
  return splitter.finish();
}

/** The first items of a list in the top object. */
interface Head {
  readonly items: unknown[];
  readonly lines: number[];
}

class Splitter {
  private readonly heads = new Map<string, Head>();
  /** The document so far, in which the items that moved to `heads` are replaced by their line ends. */
  private skeleton = "";
  /** The text after the skeleton, which starts on `pendingLine`. */
  private pending = "";
  private pendingLine = 1;
  private open: Head | undefined;
  private previous = "";
  private state = { depth: 0, line: 1, inString: false, escaped: false };

  constructor(private readonly reading: Reading) {}

  take(piece: string): void {
    let { depth, line, inString, escaped } = this.state;
    let from = 0;
    let comma = -1;
    let commaLine = 0;
    if (this.skeleton.length + this.pending.length + piece.length > LIMITS.textBytes)
      throw this.reading.error(`the JSON outside its lists is over the limit of ${LIMITS.textBytes} bytes`);
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (inString) {
        inString = escaped || code !== 34;
        escaped = !escaped && code === 92;
      } else if (code === 34) inString = true;
      else if (code === 10) line++;
      else if (code === 44) {
        if (depth === 2 && this.open) [comma, commaLine] = [at, line];
      } else if (code === 93 || code === 125) {
        if (--depth === 1) [this.open, comma] = [undefined, -1];
      } else if ((code === 91 || code === 123) && ++depth === 2 && this.opensList(piece, at)) {
        this.skeleton += this.pending + piece.slice(from, at + 1);
        [this.pending, this.pendingLine, from] = ["", line, at + 1];
      }
    }
    if (comma >= 0) {
      this.parseItems(this.pending + piece.slice(from, comma));
      this.skeleton += "\n".repeat(commaLine - this.pendingLine);
      [this.pending, this.pendingLine, from] = ["", commaLine, comma + 1];
    }
    this.pending += piece.slice(from);
    this.previous = (this.previous + piece.slice(-LOOK_BACK)).slice(-LOOK_BACK);
    this.state = { depth, line, inString, escaped };
  }

  private opensList(piece: string, at: number): boolean {
    const before =
      at < LOOK_BACK ? this.previous + piece.slice(0, at + 1) : piece.slice(at - LOOK_BACK, at + 1);
    const key = LIST_START.exec(before)?.[1];
    if (key === undefined) return false;
    this.open = { items: [], lines: [] };
    this.heads.set(key, this.open);
    return true;
  }

  private parseItems(text: string): void {
    const { items, lines } = this.open as Head;
    const { value, itemLines } = parseJson(`{"":[${text}]}`, this.reading, this.pendingLine);
    for (const item of (value as Record<string, unknown[]>)[""]) items.push(item);
    for (const line of itemLines.get("") ?? []) lines.push(line);
  }

  finish(): JsonDocument {
    const { value, itemLines } = parseJson(this.skeleton + this.pending, this.reading);
    const top = value as Record<string, unknown>;
    const allLines = new Map(itemLines);
    for (const [key, { items, lines }] of this.heads) {
      if (items.length === 0) continue;
      top[key] = items.concat(top[key]);
      allLines.set(key, lines.concat(itemLines.get(key) ?? []));
    }
    return { value, itemLines: allLines };
  }
}
