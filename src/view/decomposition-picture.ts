/** The picture of a tree K-free decomposition: its pockets in the graph, and below it the tree of bags. */

import type { Graph } from "../graph/graph.js";
import type { Network } from "../model/network.js";
import { captionOf, counted } from "../model/wording.js";
import type { Problem } from "../problem/problem.js";
import { type Decomposition, widthOf } from "../structure/decomposition.js";
import { bagPanel } from "./bag-panel.js";
import { excerpt } from "./excerpt.js";
import { convexHull, pickPoints, pointAt } from "./geometry.js";
import { type Label, placeLabels } from "./labels.js";
import { contract } from "./layout/coarsen.js";
import { givenLayout } from "./layout/given.js";
import { type DrawnPocket, pocketsOf } from "./pockets.js";
import {
  coordinates,
  faintGraph,
  labelLayer,
  lineEntry,
  MOST_EDGES,
  type Panel,
  svgDocument,
  symbolEntry,
  symbols,
} from "./svg.js";
import { GRAPH_COLOUR, POCKET_COLOUR, POCKET_FILL, SYMBOLS, symbolScale } from "./symbols.js";
import { graphSize } from "./wording.js";

/** Returns an SVG document. The same input gives the same bytes. */
export async function drawDecomposition(
  network: Network,
  problem: Problem,
  decomposition: Decomposition,
): Promise<string> {
  const width = widthOf(decomposition);
  const pockets = pocketsOf(problem.graph, decomposition);
  const title = `A tree K-free decomposition of width ${width}, with ${counted(pockets.length, "pocket")}`;
  const nameOf = (vertex: number): string => String(network.nameOf(vertex));
  return svgDocument(title, [graphPanel(network, problem, pockets), bagPanel(decomposition, width, nameOf)]);
}

function graphPanel(
  network: Network,
  { graph, terminals, isTerminal }: Problem,
  pockets: readonly DrawnPocket[],
): Panel {
  const shrink = graph.edgeCount > MOST_EDGES && pockets.length > 0;
  const { drawn, groupOf, members } = shrinkPockets(graph, shrink ? pockets : []);
  const ports = [...new Set(pockets.flatMap((pocket) => pocket.ports))].filter((port) => !isTerminal[port]);
  const marked = [...terminals, ...ports];
  const given = givenLayout(network, graph);
  const part = excerpt(
    drawn,
    marked.map((vertex) => groupOf[vertex]),
    [],
    given && pickPoints(given, members),
  );
  const localOf = new Map(Array.from(part.vertices, (group, local) => [group, local]));

  const shapes = pockets.map(({ inside }) => ({
    text: counted(inside.length, "free vertex", "free vertices"),
    hull: convexHull(part.points, new Set(inside.flatMap((vertex) => localOf.get(groupOf[vertex]) ?? []))),
  }));
  const outlines = shapes
    .filter(({ hull }) => hull.length > 1)
    .map(
      ({ text, hull }) =>
        `<path d="M${hull.map((v) => coordinates(pointAt(part.points, v))).join("L")}z"><title>${text}</title></path>\n`,
    );
  const discs = shapes
    .filter(({ hull }) => hull.length === 1)
    .map(({ text, hull }) => ({ text, at: pointAt(part.points, hull[0]) }));
  const marks = marked.map(
    (vertex, i): Label => ({ text: captionOf(network, vertex), at: pointAt(part.points, i) }),
  );
  const scale = symbolScale(marks.length);
  const body = [
    faintGraph(part.graph, part.points),
    `<g class="pocket" fill="${POCKET_FILL}" stroke="${POCKET_COLOUR}" stroke-width="1.5">\n${outlines.join("")}</g>`,
    symbols(SYMBOLS.pocket, discs, symbolScale(discs.length)),
    symbols(SYMBOLS.port, marks.slice(terminals.length), scale),
    symbols(SYMBOLS.terminal, marks.slice(0, terminals.length), scale),
    labelLayer(
      placeLabels(
        scale === 1 ? marks : [],
        marks.map(({ at }) => at),
        part.panel,
      ),
    ),
  ];

  const free = pockets.reduce((sum, { inside }) => sum + inside.length, 0);
  const notes = [
    `The graph has ${graphSize(graph.vertexCount, graph.edgeCount)}. Its pockets hold ${counted(free, "vertex", "vertices")}, which do not count towards the width.`,
  ];
  if (shrink) notes.push("The graph is too large to draw whole: each pocket is shrunk to a disc.");
  if (!part.whole)
    notes.push(
      `Only the ${counted(part.graph.edgeCount, "edge")} nearest to the terminals and ports are drawn.`,
    );
  const legend = [
    symbolEntry(SYMBOLS.terminal),
    symbolEntry(SYMBOLS.pocket, "pocket: holds no terminal"),
    symbolEntry(SYMBOLS.port, "port: where a pocket meets the rest"),
    lineEntry(GRAPH_COLOUR, 1.4, "edge"),
  ];
  return { notes, legend, body, height: part.panel.height };
}

/** Returns the graph with each pocket contracted to one vertex. `members` holds one old vertex for each new one. */
function shrinkPockets(graph: Graph, pockets: readonly DrawnPocket[]) {
  const groupOf = new Int32Array(graph.vertexCount).fill(-1);
  const members = pockets.map(({ inside }) => inside[0]);
  for (const [group, { inside }] of pockets.entries()) for (const vertex of inside) groupOf[vertex] = group;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (groupOf[vertex] < 0) groupOf[vertex] = members.push(vertex) - 1;
  }
  return { drawn: contract(graph, groupOf, members.length), groupOf, members };
}
