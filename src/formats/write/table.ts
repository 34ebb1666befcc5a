/** A tree as CSV or TSV: an edge a row, with the user's other columns. */
import { attribute, attributeNames } from "../../model/attributes.js";
import type { Network } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { guarded } from "../read/tables/rows.js";
import { asText, treeEdges } from "./tree-items.js";

export function writeTable(solution: Solution, network: Network, delimiter: string): string {
  const edges = treeEdges(solution, network, ["source", "target"]);
  const names = edges.length > 0 ? attributeNames(edges.map(({ attributes }) => attributes)) : ["weight"];
  const rows = edges.map(({ source, target, attributes }) => [
    source,
    target,
    ...names.map((name) => attribute(attributes, name)),
  ]);
  return [["source", "target", ...names], ...rows]
    .map((row) => `${row.map(cell).join(delimiter)}\n`)
    .join("");
}

/** Quoted wherever any spreadsheet might part it, or a reader might take it for a comment. */
function cell(value: unknown): string {
  if (value === undefined || value === null) return "";
  const text = typeof value === "number" ? String(value) : guarded(asText(value));
  return /[",;|\t\r\n]|^[\s#%/]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
