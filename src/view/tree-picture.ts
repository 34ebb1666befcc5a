/** The picture of an answer: the graph faint, the tree bold. */

import { Graph } from "../graph/graph.js";
import type { VertexName } from "../model/errors.js";
import type { Network } from "../model/network.js";
import type { Solution } from "../model/solution.js";
import { withoutUnusedVertices } from "../model/unused-vertices.js";
import { captionOf, counted, describeTerms } from "../model/wording.js";
import { excerpt } from "./excerpt.js";
import { type Point, pointAt } from "./geometry.js";
import { type Label, placeLabels } from "./labels.js";
import { givenLayout } from "./layout/given.js";
import { MOST_MISSED, type PrizeMark, prizeMarks } from "./prize-marks.js";
import {
  arrowheads,
  edgePath,
  faintGraph,
  type LegendEntry,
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
  const prized = solution.prizes?.map(({ vertex }) => vertex) ?? [];
  const network = withoutUnusedVertices(whole, [...solution.vertices, ...prized]);
  const graph = new Graph(network.vertexCount, network);
  const tree = solution.edges.map(({ index }) => index);
  const numbered = (names: readonly VertexName[]): number[] => names.map((name) => network.vertexNamed(name));
  const roles = treeRoles(graph, tree, numbered(solution.terminals));
  const { terminal, branch } = roles;
  const hasRole = new Set([...terminal, ...branch, ...roles.passing]);
  const passing = [...roles.passing, ...numbered(solution.vertices).filter((vertex) => !hasRole.has(vertex))];
  const roots = numbered(solution.root === undefined ? [] : [solution.root]);
  const { collected, missed } = prizeMarks(solution, network);
  const [won, lost] = [collected, missed].map((marks) => marks.map(({ vertex }) => vertex));
  const vertices = [...terminal, ...branch, ...passing, ...lost];
  const given = givenLayout(network, graph);
  const part = excerpt(graph, vertices, tree, given);

  const positions = new Map(vertices.map((vertex, i) => [vertex, pointAt(part.points, i)]));
  const at = (vertex: number): Point => positions.get(vertex) as Point;
  const labels = (some: readonly number[]): Label[] =>
    some.map((vertex) => ({ text: captionOf(network, vertex), at: at(vertex) }));
  const placed = (marks: readonly PrizeMark[]) => marks.map((mark) => ({ ...mark, at: at(mark.vertex) }));
  const isWon = new Set(won);
  const plain = (some: readonly number[]): Label[] => labels(some.filter((vertex) => !isWon.has(vertex)));
  const isSmall = tree.length <= SMALL_TREE;
  const wanted = [...new Set([...terminal, ...won])];
  const marked = [...new Set([...wanted, ...branch, ...(isSmall ? passing : [])])];
  const scale = symbolScale(new Set([...wanted, ...branch, ...lost]).size);
  const named = [...(isSmall ? marked : scale === 1 ? wanted : roots), ...(scale === 1 ? lost : [])];
  const lines = solution.edges.map(
    ({ source, target }) => [at(network.vertexNamed(source)), at(network.vertexNamed(target))] as const,
  );
  const body = [
    faintGraph(part.graph, part.points),
    ...(missed.length > 0 ? [symbols(SYMBOLS.missed, placed(missed), scale)] : []),
    stroke("tree", edgePath(part.graph, part.points, tree.keys()), TREE_COLOUR, 3.2 * scale),
    ...(solution.directed ? [arrowheads(lines, TREE_COLOUR, scale)] : []),
    ...(collected.length > 0 ? [symbols(SYMBOLS.collected, placed(collected), scale)] : []),
    symbols(SYMBOLS.passing, plain(isSmall ? passing : [])),
    symbols(SYMBOLS.branch, plain(branch), scale),
    symbols(SYMBOLS.terminal, labels(terminal.filter((vertex) => vertex !== roots[0])), scale),
    ...(roots.length > 0 ? [symbols(SYMBOLS.root, labels(roots))] : []),
    labelLayer(placeLabels(labels(named), [...marked, ...lost].map(at), part.panel, lines)),
  ];
  const notes = [
    `${treeSize(solution)}, in a graph of ${graphSize(graph.vertexCount, graph.edgeCount)}. ${given ? "Positions are the file's." : "Positions are computed."}`,
    ...describeTerms(solution).map((terms) =>
      solution.prizes ? `${terms} A symbol's area shows its prize.` : terms,
    ),
  ];
  if (prized.length > won.length + lost.length)
    notes.push(`Only the largest ${counted(MOST_MISSED, "missed prize")} are marked.`);
  if (!part.whole) {
    notes.push(
      `The graph is too large to draw: this is the tree and its surroundings, ${counted(part.graph.edgeCount, "edge")} in all.`,
    );
  }
  return svgDocument(verdict(solution), [
    { notes, legend: legendOf(solution), body, height: part.panel.height },
  ]);
}

function legendOf({ problem, root, terminals, prizes, directed }: Solution): LegendEntry[] {
  const hasTerminals = problem === "classic" || terminals.some((terminal) => terminal !== root);
  const [line, meaning] = lineEntry(TREE_COLOUR, 3.2, directed ? "tree arc" : "tree edge");
  return [
    ...(root === undefined ? [] : [symbolEntry(SYMBOLS.root)]),
    ...(hasTerminals ? [symbolEntry(SYMBOLS.terminal)] : []),
    ...(prizes ? [symbolEntry(SYMBOLS.collected), symbolEntry(SYMBOLS.missed)] : []),
    symbolEntry(SYMBOLS.branch),
    [
      directed
        ? line +
          arrowheads(
            [
              [
                [-9, 0],
                [9, 0],
              ],
            ],
            TREE_COLOUR,
            1,
          )
        : line,
      meaning,
    ],
    lineEntry(GRAPH_COLOUR, 1.4, "other edge"),
  ];
}
