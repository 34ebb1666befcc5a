/** The kinds of line that make up the bulk of an STP file. */
import type { LineForm } from "../text/plain-lines.js";

type Kind =
  | ("edge" | "bareEdge" | "arc" | "arcPair")
  | ("terminal" | "prize" | "signedPrize" | "member" | "vertexWeight")
  | ("point" | "bag" | "link");

export type LineForms = Readonly<Record<Kind, LineForm>>;

export function lineForms(vertexCount: number): LineForms {
  const form = (
    word: string,
    columns: number,
    values: number,
    firstVertex = 0,
    endVertex = columns,
  ): LineForm => ({
    keyword: Uint8Array.from(word, (letter) => letter.charCodeAt(0)),
    columns,
    values,
    hasRest: endVertex > columns,
    firstVertex,
    endVertex,
    vertexCount,
  });
  return {
    edge: form("e", 2, 1),
    bareEdge: form("e", 2, 0),
    arc: form("a", 2, 1),
    arcPair: form("a", 2, 2),
    terminal: form("t", 1, 0),
    prize: form("tp", 1, 1),
    signedPrize: form("t", 1, 1),
    member: form("tg", 1, 1),
    vertexWeight: form("nw", 0, 1),
    point: form("dd", 1, 2),
    bag: form("b", 1, 0, 1, 2 ** 30),
    link: form("", 2, 0, 0, 0),
  };
}
