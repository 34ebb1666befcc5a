/** The kinds of line that make up the bulk of an STP file. */
import type { LineForm } from "../text/plain-lines.js";

export type LineForms = Readonly<Record<"edge" | "terminal" | "point" | "bag" | "link", LineForm>>;

export function lineForms(vertexCount: number): LineForms {
  const form = (word: string, columns: number, firstVertex: number, endVertex: number): LineForm => ({
    keyword: Uint8Array.from(word, (letter) => letter.charCodeAt(0)),
    columns,
    hasRest: endVertex > columns,
    firstVertex,
    endVertex,
    vertexCount,
  });
  return {
    edge: form("e", 3, 0, 2),
    terminal: form("t", 1, 0, 1),
    point: form("dd", 3, 0, 1),
    bag: form("b", 1, 1, 2 ** 30),
    link: form("", 2, 0, 0),
  };
}
