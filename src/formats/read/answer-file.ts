/** Reading an answer back, as `pace` or `json`, from this solver or another. */
import { isRecord } from "../../model/attributes.js";
import { quoted, type VertexName } from "../../model/errors.js";
import type { Reading } from "./options.js";
import { parseJson } from "./text/json.js";
import { DECIMAL } from "./text/scanner.js";

export interface AnswerEdge {
  readonly source: VertexName;
  readonly target: VertexName;
  /** With `index`, it tells which of several parallel edges is meant; without either, the cheapest is. */
  readonly weight?: number;
  readonly index?: number;
}

/** A tree and the weight that is claimed for it. What `solve` returns is one. */
export interface Answer {
  readonly weight: number;
  readonly edges: readonly AnswerEdge[];
}

export function parseAnswer(text: string, reading: Reading): Answer {
  return /^\s*\{/.test(text)
    ? checkAnswer(parseJson(text, reading).value, reading)
    : parsePace(text, reading);
}

export function checkAnswer(value: unknown, reading: Reading): Answer {
  if (!isRecord(value) || typeof value.weight !== "number" || !Array.isArray(value.edges))
    throw reading.error('the answer needs a number "weight" and an array "edges"');
  const isName = (name: unknown): boolean => typeof name === "string" || typeof name === "number";
  const odd = value.edges.findIndex((edge) => !isName(edge?.source) || !isName(edge?.target));
  if (odd >= 0) throw reading.error(`edge ${odd + 1} of the answer needs a "source" and a "target"`);
  return { weight: value.weight, edges: value.edges };
}

function parsePace(text: string, reading: Reading): Answer {
  let weight: number | undefined;
  const edges: AnswerEdge[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const words = line.match(/"(?:[^"\\]|\\.)*"|\S+/g);
    if (!words) continue;
    if (weight === undefined) {
      if (words.length !== 2 || words[0].toUpperCase() !== "VALUE" || !DECIMAL.test(words[1]))
        throw reading.error(
          `the answer starts with ${quoted(line)}, not with "VALUE" and a weight, nor is it JSON`,
          index + 1,
        );
      weight = Number(words[1]);
    } else if (words.length === 2) edges.push({ source: unquoted(words[0]), target: unquoted(words[1]) });
    else throw reading.error(`${quoted(line)} is not the two ends of an edge`, index + 1);
  }
  if (weight === undefined) throw reading.error("the answer is empty");
  return { weight, edges };
}

function unquoted(word: string): string {
  try {
    return word.startsWith('"') ? JSON.parse(word) : word;
  } catch {
    return word;
  }
}
