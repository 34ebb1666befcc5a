/**
 * Graphs as lists of nodes and edges: the JSON of NetworkX, d3, graphology and Cytoscape.js,
 * and the library's own `{ edges: [["a", "b", 3], …] }`.
 */

import { isRecord } from "../../../model/attributes.js";
import { quoted, type VertexName } from "../../../model/errors.js";
import type { Attributes, Draft } from "../../../model/network.js";
import type { Reading } from "../options.js";
import type { JsonDocument } from "../text/json.js";
import { AttributedGraph } from "./attributed-graph.js";

export function readNodeLink({ value, itemLines }: JsonDocument, reading: Reading): Draft {
  const top: Attributes = Array.isArray(value) ? { edges: value } : isRecord(value) ? value : {};
  const root = isRecord(top.elements) ? top.elements : top;
  const key = root.edges === undefined ? "links" : "edges";
  const { nodes = [], [key]: edges } = root;
  if (!Array.isArray(edges) || !Array.isArray(nodes)) {
    const other =
      top.type === "Topology"
        ? "TopoJSON: convert it to GeoJSON"
        : top.adjacency
          ? "an adjacency list: save it as node-link data"
          : "";
    throw reading.error(
      other ? `this is ${other}` : 'this is no graph: it needs an array "edges" or "links"',
    );
  }
  const graph = new AttributedGraph(reading);
  const crs = [top.graph, top.attributes].find(isRecord)?.crs;
  if (typeof crs === "string") graph.crs = crs;
  // Graphology's edges have a direction unless they or the graph say otherwise.
  const graphology =
    isRecord(top.options) || (isRecord(nodes[0]) && "key" in nodes[0] && !("id" in nodes[0]));
  const directed = graphology
    ? !/^\s*undirected/i.test(String((top.options as Attributes | undefined)?.type))
    : /^(true|1)$/i.test(String(top.directed));
  const byPosition = isRecord(edges[0]) && typeof edges[0].source === "number";

  for (const [index, node] of nodes.entries()) {
    const line = itemLines.get("nodes")?.[index] ?? 0;
    const { id, ...attributes } = isRecord(node) ? unwrap(node, graphology) : { id: node };
    const given = graphology ? node?.key : (id ?? (byPosition ? index : (attributes as Attributes).name));
    graph.addVertex(
      nameFrom(given, `node ${index + 1} has no id`, line, reading),
      graphology && isRecord(node) ? unwrap(node, true) : attributes,
      line,
    );
  }
  const lines = itemLines.get(key);
  for (let index = 0; index < edges.length; index++) {
    const edge: unknown = edges[index];
    const line = lines?.[index] ?? 0;
    const [source, target, attributes] = partsOf(edge, graphology) ?? [];
    if (!attributes)
      throw reading.error(
        `edge ${index + 1} is ${quoted(edge)}; expected [source, target, weight] or { source, target, weight }`,
        line,
      );
    graph.addEdge(
      isName(source) ? source : nameFrom(source, `edge ${index + 1} has no source`, line, reading),
      isName(target) ? target : nameFrom(target, `edge ${index + 1} has no target`, line, reading),
      attributes,
      directed && (edge as Attributes).undirected !== true,
      line,
    );
  }
  return { ...graph.finish(), terminalNames: (top.terminals ?? undefined) as VertexName[] | undefined };
}

/** An item's attributes, wherever its dialect keeps them. */
function unwrap(item: Attributes, graphology: boolean): Attributes {
  if (graphology) return isRecord(item.attributes) ? item.attributes : {};
  if ("id" in item || "source" in item || !isRecord(item.data)) return item;
  return isRecord(item.position) ? { ...item.position, ...item.data } : item.data;
}

function partsOf(edge: unknown, graphology: boolean): readonly [unknown, unknown, Attributes] | undefined {
  if (Array.isArray(edge)) {
    const [source, target, weight] = edge;
    return edge.length > 3
      ? undefined
      : [source, target, isRecord(weight) ? weight : edge.length < 3 ? {} : { weight }];
  }
  if (!isRecord(edge)) return undefined;
  if (graphology) return [edge.source, edge.target, unwrap(edge, true)];
  const item = unwrap(edge, false);
  if (!("source" in item) && "from" in item) {
    const { from, to, ...attributes } = item;
    return [from, to, attributes];
  }
  const { source, target, ...attributes } = item;
  return [source, target, attributes];
}

function isName(value: unknown): value is VertexName {
  return typeof value === "string" || Number.isFinite(value);
}

/** NetworkX writes a tuple, such as a grid's (0, 1), as an array. */
function nameFrom(value: unknown, fault: string, line: number, reading: Reading): VertexName {
  if (isName(value)) return value;
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return JSON.stringify(value);
  throw reading.error(fault, line);
}
