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

/** A tree with its weight, its objective or both. What `solve` returns is one. */
export interface Answer {
  /** The sum of the edges' weights. */
  readonly weight?: number;
  readonly objective?: number;
  /** All vertices of the tree. They are needed only for a tree that has no edge and no terminal. */
  readonly vertices?: readonly VertexName[];
  readonly edges: readonly AnswerEdge[];
}

/** With `isForest`, any line of a `pace` answer may name a vertex that is a tree by itself. */
export function parseAnswer(text: string, reading: Reading, isForest = false): Answer {
  return /^\s*\{/.test(text)
    ? checkAnswer(parseJson(text, reading).value, reading)
    : parsePace(text, reading, isForest);
}

export function checkAnswer(value: unknown, reading: Reading): Answer {
  const stated = isRecord(value) ? [value.weight, value.objective].filter((sum) => sum !== undefined) : [];
  const hasSums = stated.length > 0 && stated.every((sum) => typeof sum === "number");
  if (!isRecord(value) || !hasSums || !Array.isArray(value.edges))
    throw reading.error('the answer needs a number "weight" and an array "edges"');
  const isName = (name: unknown): boolean => typeof name === "string" || typeof name === "number";
  const odd = value.edges.findIndex((edge) => !isName(edge?.source) || !isName(edge?.target));
  if (odd >= 0) throw reading.error(`edge ${odd + 1} of the answer needs a "source" and a "target"`);
  const { weight, objective, vertices, edges } = value;
  if (vertices !== undefined && !(Array.isArray(vertices) && vertices.every(isName)))
    throw reading.error('the "vertices" of the answer must be a list of names');
  return { weight, objective, vertices, edges } as Answer;
}

function parsePace(text: string, reading: Reading, isForest: boolean): Answer {
  const [first, ...rows] = text.split("\n").flatMap((line, index) => {
    const words = line.match(/"(?:[^"\\]|\\.)*"|\S+/g);
    return words ? [{ line, number: index + 1, words }] : [];
  });
  if (!first) throw reading.error("the answer is empty");
  if (first.words.length !== 2 || first.words[0].toUpperCase() !== "VALUE" || !DECIMAL.test(first.words[1]))
    throw reading.error(
      `the answer starts with ${quoted(first.line)}, not with "VALUE" and a weight, nor is it JSON`,
      first.number,
    );
  const objective = Number(first.words[1]);
  const edgeRows = isForest || rows.length === 1 ? rows.filter(({ words }) => words.length > 1) : rows;
  const edges = edgeRows.map(({ line, number, words }) => {
    if (words.length !== 2) throw reading.error(`${quoted(line)} is not the two ends of an edge`, number);
    return { source: unquoted(words[0]), target: unquoted(words[1]) };
  });
  if (edges.length === rows.length) return { objective, edges };
  return { objective, vertices: rows.flatMap(({ words }) => words.map(unquoted)), edges };
}

function unquoted(word: string): string {
  try {
    return word.startsWith('"') ? JSON.parse(word) : word;
  } catch {
    return word;
  }
}
