import { GRAPH_COLOUR, SYMBOLS, TREE_COLOUR, type VertexSymbol } from "../symbols.js";
import { byId, create, createSvg } from "./dom.js";
import { GROUP_SYMBOL, type Marks } from "./overlay.js";
import type { Drawing } from "./protocol.js";
import { FORBIDDEN_COLOUR, REQUIRED_COLOUR, themed } from "./theme.js";

function entry({ name, path, fill, stroke }: VertexSymbol, width = 1.5): HTMLElement {
  const shape = createSvg("path", {
    d: path,
    fill: themed(fill),
    stroke: themed(stroke),
    "stroke-width": width,
  });
  return create("li", {}, createSvg("svg", { viewBox: "-11 -11 22 22", "aria-hidden": "true" }, shape), name);
}

function line(name: string, stroke: string, width: number, path = "M-10 0h20"): HTMLElement {
  return entry({ name, path, fill: "none", stroke }, width);
}

/** Lists the kinds of things that the problem has. */
export function showLegend({ buildings, firstService, source }: Drawing, marks: Marks): void {
  const symbolsIf = (count: number, ...symbols: VertexSymbol[]): HTMLElement[] =>
    count > 0 ? symbols.map((symbol) => entry(symbol)) : [];
  const treeEdge = marks.frequencies.length > 0 ? "wider: in more trees" : "tree edge";
  byId("legend").replaceChildren(
    ...symbolsIf(1, SYMBOLS.terminal, SYMBOLS.branch),
    line(treeEdge, TREE_COLOUR, 3.2),
    line("other edge", GRAPH_COLOUR, 1.4),
    ...symbolsIf(marks.root + 1, SYMBOLS.root),
    ...symbolsIf(marks.prizes.length, SYMBOLS.collected, SYMBOLS.missed),
    ...symbolsIf(marks.groups.length, GROUP_SYMBOL),
    ...symbolsIf(buildings.length, SYMBOLS.served, SYMBOLS.unserved),
    ...(firstService < source.length ? [line("service line", TREE_COLOUR, 1.5)] : []),
    ...(marks.forbidden.length > 0 ? [line("forbidden", FORBIDDEN_COLOUR, 2.5, "M-10 0h5m3 0h5m3 0h4")] : []),
    ...(marks.required.length > 0 ? [line("required", REQUIRED_COLOUR, 8)] : []),
    ...symbolsIf(marks.cut.length, SYMBOLS.cut),
    ...symbolsIf(marks.hulls.length, SYMBOLS.pocket, SYMBOLS.port),
  );
}
