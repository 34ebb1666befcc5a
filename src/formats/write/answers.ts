/** The three answers that are not graph files: PACE's, JSON, and text for people. */

import { listed, printable, type VertexName } from "../../model/errors.js";
import type { Network } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { captionOf, counted, describeStop } from "../../model/wording.js";

/** Rises when a field of the JSON answer changes its meaning or goes. */
const ANSWER_VERSION = 1;

/** A name that would not be one word is written as a JSON string. */
function word(name: VertexName): VertexName {
  return typeof name === "number" || /^[^\s"\p{Cc}]+$/u.test(name) ? name : JSON.stringify(name);
}

export function writePace({ problem, root, objective, vertices, edges }: Solution): string {
  let text = `VALUE ${objective}\n`;
  // PACE's own format has no line for a lone terminal.
  if (vertices.length === 1 && (problem !== "classic" || root !== undefined))
    text += `${word(vertices[0])}\n`;
  for (const { source, target } of edges) text += `${word(source)} ${word(target)}\n`;
  return text;
}

export function writeJson(solution: Solution): string {
  return `${JSON.stringify({ version: ANSWER_VERSION, ...solution })}\n`;
}

/** Names longer than this do not widen their column. */
const COLUMN = 40;

export function writeText(solution: Solution, network: Network): string {
  const { weight, edges, terminals, trees = 1, tolerance, missingTerminals = [] } = solution;
  const shown = (vertex: number): string => printable(captionOf(network, vertex));
  const shape = trees > 1 ? `forest of ${trees} trees` : "tree";
  const size = `${counted(terminals.length, "terminal")}, ${counted(edges.length, "edge")}`;
  const lines = [
    `${solution.status === "optimal" ? "Optimal" : "Best found"} ${shape}: weight ${weight} (${size})`,
  ];
  if (solution.status !== "optimal") lines.push(`It is ${describeStop(solution)}.`);
  if (tolerance !== undefined)
    lines.push(`Weights were rounded for the search, with a tolerance of ${tolerance}.`);
  if (missingTerminals.length > 0) lines.push(`Not in the graph: ${listed(missingTerminals, Infinity)}`);
  if (edges.length === 0) {
    for (const name of terminals) lines.push(`  ${shown(network.vertexNamed(name))}`);
  }
  const rows = edges.map(({ index }) => [shown(network.source[index]), shown(network.target[index])]);
  const [left, right] = [0, 1].map((side) =>
    rows.reduce((most, row) => Math.max(most, Math.min(COLUMN, row[side].length)), 0),
  );
  edges.forEach(({ weight, line }, i) => {
    const place = line === undefined ? "" : `  (line ${line})`;
    lines.push(`  ${rows[i][0].padEnd(left)} – ${rows[i][1].padEnd(right)}  ${weight}${place}`);
  });
  return `${lines.join("\n")}\n`;
}
