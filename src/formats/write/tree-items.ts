/** What every graph file of a tree holds: its vertices and edges, with the user's attributes, `terminal` and `weight`. */
import { attribute, attributeNames, setAttribute } from "../../model/attributes.js";
import type { VertexName } from "../../model/errors.js";
import type { Attributes, Network, Position } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { couldMean } from "../read/numbers.js";

interface TreeVertex {
  readonly name: VertexName;
  readonly label: string | undefined;
  readonly isTerminal: boolean;
  readonly at: Position | undefined;
  readonly attributes: Attributes;
}

export interface TreeEdge {
  readonly index: number;
  readonly source: VertexName;
  readonly target: VertexName;
  readonly weight: number;
  readonly attributes: Attributes;
}

export function positionOf({ coordinates }: Network, vertex: number): Position | undefined {
  if (!coordinates || Number.isNaN(coordinates[2 * vertex])) return undefined;
  return [coordinates[2 * vertex], coordinates[2 * vertex + 1]];
}

/** Each has `terminal`, and `x` and `y` if its place is not among its attributes. `taken` are the format's own keys. */
export function treeVertices(
  { terminals, edges }: Solution,
  network: Network,
  taken: readonly string[] = [],
): TreeVertex[] {
  const marked = new Set(terminals.map((name) => network.vertexNamed(name)));
  const vertices = [
    ...new Set([...marked, ...edges.flatMap(({ index }) => [network.source[index], network.target[index]])]),
  ];
  const own = vertices.map((vertex) => network.vertexAttributes?.(vertex) ?? {});
  const flags = vertices.map((vertex) => marked.has(vertex));
  const attributes = merged(own, "terminal", flags, taken);
  return vertices.map((vertex, i) => {
    const at = positionOf(network, vertex);
    const placed =
      at && !network.placedByAttributes ? { x: at[0], y: at[1], ...attributes[i] } : attributes[i];
    return {
      name: network.nameOf(vertex),
      label: network.labelOf?.(vertex),
      isTerminal: flags[i],
      at,
      attributes: placed,
    };
  });
}

/** Each has `weight`: the cost that the search used. */
export function treeEdges({ edges }: Solution, network: Network, taken: readonly string[] = []): TreeEdge[] {
  const own = edges.map(({ index }) => network.edgeAttributes?.(index) ?? {});
  const attributes = merged(
    own,
    "weight",
    edges.map(({ weight }) => weight),
    taken,
  );
  return edges.map(({ index, source, target, weight }, i) => ({
    index,
    source,
    target,
    weight,
    attributes: attributes[i],
  }));
}

/** Facts on the whole tree, for the formats that have a place for them. */
export function treeFacts({ status, weight, lowerBound, tolerance }: Solution, network: Network): Attributes {
  const crs = network.crs ?? (network.geographic ? "EPSG:4326" : undefined);
  return { status, weight, lowerBound, ...(tolerance && { tolerance }), ...(crs && { crs }) };
}

/** A value as the text of a cell or an attribute. */
export function asText(value: unknown): string {
  return typeof value === "object" ? toJson(value) : String(value);
}

/** JSON has no BigInt and no infinity, so these become text. NaN becomes null. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    typeof item === "bigint" || item === Infinity || item === -Infinity ? String(item) : item,
  );
}

/**
 * Adds `values` under `name`, or under "steiner_" and that name where the user's attribute says something
 * else. A user's attribute with a name in `taken` gets an underscore.
 */
function merged(
  items: readonly Attributes[],
  name: string,
  values: readonly unknown[],
  taken: readonly string[],
): Attributes[] {
  const names = attributeNames(items);
  const same = (key: string): boolean => items.every((item, i) => couldMean(attribute(item, key), values[i]));
  const rivals = names.filter((key) => key.toLowerCase() === name);
  const ours = rivals.every(same) ? (rivals[0] ?? name) : freeName(`steiner_${name}`, names);
  const renamed = new Map(taken.map((key) => [key, freeName(`${key}_`, names)]));
  return items.map((item, i) => {
    const attributes = { [ours]: values[i] };
    for (const [key, value] of Object.entries(item)) {
      if (key !== ours && value !== undefined) setAttribute(attributes, renamed.get(key) ?? key, value);
    }
    return attributes;
  });
}

function freeName(wanted: string, names: readonly string[]): string {
  let name = wanted;
  while (names.includes(name)) name += "_";
  return name;
}
