/** The picture of an answer: the graph faint, the tree bold. */

import { Graph } from "../graph/graph.js";
import type { Network } from "../model/network.js";
import type { Solution } from "../model/solution.js";
import { withoutUnusedVertices } from "../model/unused-vertices.js";
import { captionOf, counted } from "../model/wording.js";
import { excerpt } from "./excerpt.js";
import { pointAt } from "./geometry.js";
import { type Label, placeLabels } from "./labels.js";
import { givenLayout } from "./layout/given.js";
import {
  edgePath,
  faintGraph,
  labelLayer,
  lineEntry,
  stroke,
  svgDocument,
  symbolEntry,
  symbols,
} from "./svg.js";
import { GRAPH_COLOUR, SYMBOLS, symbolScale, TREE_COLOUR } from "./symbols.js";
import { treeRoles } from "./tree-roles.js";
import { graphSize, treeSize, verdict } from "./wording.js";

/** In a larger tree, only terminals and branch points get a symbol and a name. */
const SMALL_TREE = 80;

/** Returns an SVG document. The same input gives the same bytes. */
export async function drawTree(whole: Network, solution: Solution): Promise<string> {
  const network = withoutUnusedVertices(whole, solution.terminals);
  const graph = new Graph(network.vertexCount, network);
  const tree = solution.edges.map(({ index }) => index);
  const terminals = solution.terminals.map((name) => network.vertexNamed(name));
  const { terminal, branch, passing } = treeRoles(graph, tree, terminals);
  const vertices = [...terminal, ...branch, ...passing];
  const given = givenLayout(network, graph);
  const part = excerpt(graph, vertices, tree, given);

  const marked = tree.length <= SMALL_TREE ? vertices : [...terminal, ...branch];
  const marks = marked.map(
    (vertex, i): Label => ({ text: captionOf(network, vertex), at: pointAt(part.points, i) }),
  );
  const firstPassing = terminal.length + branch.length;
  const scale = symbolScale(firstPassing);
  const named = marks.slice(0, tree.length <= SMALL_TREE ? undefined : scale === 1 ? terminal.length : 0);
  const taken = marks.map(({ at }) => at);
  const { source, target } = part.graph;
  const lines = tree.map(
    (_, i) => [pointAt(part.points, source[i]), pointAt(part.points, target[i])] as const,
  );
  const body = [
    faintGraph(part.graph, part.points),
    stroke("tree", edgePath(part.graph, part.points, tree.keys()), TREE_COLOUR, 3.2 * scale),
    symbols(SYMBOLS.passing, marks.slice(firstPassing)),
    symbols(SYMBOLS.branch, marks.slice(terminal.length, firstPassing), scale),
    symbols(SYMBOLS.terminal, marks.slice(0, terminal.length), scale),
    labelLayer(placeLabels(named, taken, part.panel, lines)),
  ];
  const notes = [
    `${treeSize(solution)}, in a graph of ${graphSize(graph.vertexCount, graph.edgeCount)}. ${given ? "Positions are the file's." : "Positions are computed."}`,
  ];
  if (!part.whole) {
    notes.push(
      `The graph is too large to draw: this is the tree and its surroundings, ${counted(part.graph.edgeCount, "edge")} in all.`,
    );
  }
  const legend = [
    symbolEntry(SYMBOLS.terminal),
    symbolEntry(SYMBOLS.branch),
    lineEntry(TREE_COLOUR, 3.2, "tree edge"),
    lineEntry(GRAPH_COLOUR, 1.4, "other edge"),
  ];
  return svgDocument(verdict(solution), [{ notes, legend, body, height: part.panel.height }]);
}
