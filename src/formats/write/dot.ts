/** A tree for Graphviz, with terminals as boxes and edges labelled by weight. */
import type { Attributes, Network } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { asText, treeEdges, treeVertices } from "./tree-items.js";

/** Attributes that we set, and those by which a user's text would become a link, markup or a file to load. */
const ACTIVE = [
  ...["label", "shape", "image", "shapefile", "fontname", "target", "class"],
  ...["", "edge", "label", "head", "tail"].flatMap((part) => [`${part}URL`, `${part}href`]),
];

export function writeDot(solution: Solution, network: Network): string {
  const vertices = treeVertices(solution, network, ACTIVE).map(
    ({ name, label, isTerminal, attributes }) =>
      `  ${id(name)} ${list({ label: shown(label ?? name), shape: isTerminal ? "box" : "ellipse", ...attributes })};`,
  );
  const edges = treeEdges(solution, network, ACTIVE).map(
    ({ source, target, weight, attributes }) =>
      `  ${id(source)} -- ${id(target)} ${list({ label: weight, ...attributes })};`,
  );
  return ["graph steiner {", ...vertices, ...edges, "}\n"].join("\n");
}

function list(attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== null);
  return `[${given.map(([name, value]) => `${id(name)}=${id(value)}`).join(", ")}]`;
}

function id(value: unknown): string {
  return `"${asText(value).replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r")}"`;
}

/** Graphviz reads entities in labels. */
function shown(text: unknown): string {
  return String(text).replaceAll("&", "&amp;");
}
