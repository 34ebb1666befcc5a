/** JSON with line numbers in its errors, whole numbers of any length, and Python's NaN and Infinity. */
import { quoted } from "../../../model/errors.js";
import { LIMITS } from "../limits.js";
import type { Reading } from "../options.js";

export interface JsonDocument {
  /** A whole number beyond 2^53 is a string here, which keeps an id as it is. */
  readonly value: unknown;
  /** For each array in the top object, the lines on which its items start, if they are objects or arrays. */
  readonly itemLines: ReadonlyMap<string, readonly number[]>;
}

const BARE = /[^\s,:[\]{}"]+/y;

export function parseJson(text: string, reading: Reading, firstLine = 1): JsonDocument {
  const { patched, itemLines, lastLine } = survey(text, reading, firstLine);
  try {
    return { value: JSON.parse(patched), itemLines };
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    let line = position === undefined ? (lastLine === firstLine ? firstLine : 0) : firstLine;
    for (let at = 0; at < Number(position); at++) if (patched.charCodeAt(at) === 10) line++;
    const cause = (error as Error).message.replace(/ in JSON at .*|, (\.\.\.)?".*/s, "");
    throw reading.error(`the JSON is not valid: ${cause}`, line);
  }
}

/** Finds the items' lines and the faults that `JSON.parse` does not explain, and rewrites the values that it cannot take. */
function survey(
  text: string,
  reading: Reading,
  firstLine: number,
): { patched: string; itemLines: Map<string, number[]>; lastLine: number } {
  const itemLines = new Map<string, number[]>();
  const pieces: string[] = [];
  let items: number[] = [];
  let key = "";
  let copied = 0;
  let depth = 0;
  let line = firstLine;
  let afterComma = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 10) line++;
    if (code <= 32 || code === 58) continue;
    if (code === 34) {
      const start = at++;
      for (; at < text.length && text.charCodeAt(at) !== 34; at++) if (text.charCodeAt(at) === 92) at++;
      if (at >= text.length) throw reading.error("a string is never closed: the file may be cut short", line);
      if (depth === 1) key = text.slice(start + 1, at);
    } else if (code === 91 || code === 123) {
      if (++depth > LIMITS.nesting)
        throw reading.error(`the nesting is over the limit of ${LIMITS.nesting} levels`, line);
      if (depth === 2) {
        items = [];
        itemLines.set(key, items);
      } else if (depth === 3) items.push(line);
    } else if (code === 93 || code === 125) {
      if (afterComma)
        throw reading.error("the JSON is not valid: a comma stands before a closing bracket", line);
      depth--;
    } else if (code !== 44) {
      BARE.lastIndex = at;
      const word = BARE.exec(text)?.[0] ?? text[at];
      const replacement =
        code <= 57 && code >= 48 && word.length < 16 ? word : checkWord(word, line, reading);
      if (replacement !== word) {
        pieces.push(text.slice(copied, at), replacement);
        copied = at + word.length;
      }
      at += word.length - 1;
    }
    afterComma = code === 44;
  }
  if (depth > 0) throw reading.error("the file is cut short: a bracket is never closed", line);
  return { patched: copied === 0 ? text : pieces.join("") + text.slice(copied), itemLines, lastLine: line };
}

function checkWord(word: string, line: number, reading: Reading): string {
  if (/^-?\d+$/.test(word)) return Number.isSafeInteger(Number(word)) ? word : `"${word}"`;
  if (/^(-?\d|true$|false$|null$)/.test(word)) return word;
  if (word === "NaN") return "null";
  if (/^-?Infinity$/.test(word)) return word.replace("Infinity", "1e999");
  throw reading.error(`the JSON is not valid: ${quoted(word)} is no value`, line);
}
