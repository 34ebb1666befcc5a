import { readNetwork } from "../../src/formats/read/index.ts";

/** The problem as an STP file, in which vertex v is named v + 1. */
export function stpOf({ graph, terminals }, more = "") {
  const { vertexCount, source, target, weight } = graph;
  const edges = Array.from(weight, (w, edge) => `E ${source[edge] + 1} ${target[edge] + 1} ${w}\n`).join("");
  const listed = Array.from(terminals, (terminal) => `T ${terminal + 1}\n`).join("");
  return (
    `SECTION Graph\nNodes ${vertexCount}\nEdges ${weight.length}\n${edges}END\n\n` +
    `SECTION Terminals\nTerminals ${terminals.length}\n${listed}END\n\n${more}EOF\n`
  );
}

export const networkOf = (problem, more) => readNetwork(new TextEncoder().encode(stpOf(problem, more)));

/** Bags of such a file, in the solver's form. */
export const indexBags = (bags) =>
  bags.map(({ parent, vertices, free }) => ({
    parent: parent ?? -1,
    core: vertices.map((name) => name - 1),
    free: free.map((name) => name - 1),
  }));
