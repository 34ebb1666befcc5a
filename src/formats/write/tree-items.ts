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
  /** Whether it has a prize or a weight. */
  readonly hasValue: boolean;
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

/** Returns the prize and the weight of each of `names`, as far as the problem has them, by the name of their attribute. */
export function vertexValues(
  { prizes, vertexWeights }: Pick<Solution, "prizes" | "vertexWeights">,
  names: readonly VertexName[],
): [string, number[]][] {
  const lists = {
    prize: prizes && new Map(prizes.map(({ vertex, prize }) => [vertex, prize])),
    vertex_weight: vertexWeights && new Map(vertexWeights.map(({ vertex, weight }) => [vertex, weight])),
  };
  return Object.entries(lists).flatMap(([key, values]) =>
    values ? [[key, names.map((name) => values.get(name) ?? 0)]] : [],
  );
}

/**
 * Each has `terminal`; `root`, `prize` and `vertex_weight` if the problem has them; and `x` and `y` if its place is not
 * among its attributes. `taken` are the format's own keys.
 */
export function treeVertices(
  solution: Pick<Solution, "terminals" | "vertices" | "edges" | "root" | "prizes" | "vertexWeights">,
  network: Network,
  taken: readonly string[] = [],
): TreeVertex[] {
  const { terminals, edges, root } = solution;
  const marked = new Set(terminals.map((name) => network.vertexNamed(name)));
  const ends = edges.flatMap(({ index }) => [network.source[index], network.target[index]]);
  const vertices = [
    ...new Set([...marked, ...ends, ...solution.vertices.map((name) => network.vertexNamed(name))]),
  ];
  const names = vertices.map((vertex) => network.nameOf(vertex));
  const own = vertices.map((vertex) => network.vertexAttributes?.(vertex) ?? {});
  const flags = vertices.map((vertex) => marked.has(vertex));
  const values = vertexValues(solution, names);
  let attributes = merged(own, "terminal", flags, taken);
  for (const [key, numbers] of values) attributes = merged(attributes, key, numbers);
  if (root !== undefined)
    attributes = merged(
      attributes,
      "root",
      names.map((name) => name === root),
    );
  return vertices.map((vertex, i) => {
    const at = positionOf(network, vertex);
    const placed =
      at && !network.placedByAttributes ? { x: at[0], y: at[1], ...attributes[i] } : attributes[i];
    return {
      name: names[i],
      label: network.labelOf?.(vertex),
      isTerminal: flags[i],
      hasValue: values.some(([, numbers]) => numbers[i] > 0),
      at,
      attributes: placed,
    };
  });
}

/** The attributes for the fields that an edge has on a map with points or polygons. */
const PLAN_FIELDS = {
  kind: "kind",
  length: "length",
  distance_from_root: "distanceFromRoot",
  customers_beyond: "customersBeyond",
  prize_beyond: "prizeBeyond",
} as const;

/** Each has `weight`: the cost that the search used. The `PLAN_FIELDS` come after the user's attributes. */
export function treeEdges(
  { edges }: Pick<Solution, "edges">,
  network: Network,
  taken: readonly string[] = [],
): TreeEdge[] {
  const own = edges.map(({ index }) => network.edgeAttributes?.(index) ?? {});
  let attributes = merged(
    own,
    "weight",
    edges.map(({ weight }) => weight),
    taken,
  );
  for (const [name, field] of Object.entries(PLAN_FIELDS)) {
    const values = edges.map((edge) => edge[field]);
    if (values.every((value) => value === undefined)) continue;
    attributes = merged(attributes, name, values).map((item, i) => ({ ...attributes[i], ...item }));
  }
  return edges.map(({ index, source, target, weight }, i) => ({
    index,
    source,
    target,
    weight,
    attributes: attributes[i],
  }));
}

/** Facts on the whole tree, for the formats that have a place for them. */
export function treeFacts(solution: Solution, network: Network): Attributes {
  const { status, problem, objective, weight, lowerBound, upperBound, tolerance, root, treeCost, trees } =
    solution;
  const crs = network.crs ?? (network.geographic ? "EPSG:4326" : undefined);
  return {
    status,
    weight,
    lowerBound,
    ...(problem !== "classic" && { problem, objective, upperBound }),
    ...(root !== undefined && { root }),
    ...(treeCost !== undefined && { treeCost, trees }),
    ...(tolerance && { tolerance }),
    ...(crs && { crs }),
  };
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
export function merged(
  items: readonly Attributes[],
  name: string,
  values: readonly unknown[],
  taken: readonly string[] = [],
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
