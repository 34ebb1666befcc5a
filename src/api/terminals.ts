/** Finds the vertices that the options name as terminals. */

import { findFeatures, snapPoints } from "../formats/read/maps/features.js";
import { Reading } from "../formats/read/options.js";
import { attribute, attributeNames } from "../model/attributes.js";
import { InputError, listed, printable, quoted, type VertexName } from "../model/errors.js";
import type { Network, Snap } from "../model/network.js";
import { VertexFinder } from "./vertex-finder.js";

/** The first three add up, and together replace the graph's own terminals. All but `onWarning` is plain data. */
export interface TerminalOptions {
  /** Each is a vertex's id, or a label that only one vertex has. */
  readonly terminals?: readonly VertexName[];
  /** GeoJSON. Each of its points stands for the vertex nearest to it. */
  readonly terminalPoints?: object;
  /** "NAME" takes the vertices on which that attribute is set and not false; "NAME=VALUE" those where it has that value. */
  readonly terminalAttribute?: string;
  /** Goes on without the names that are not in the graph. */
  readonly skipMissing?: boolean;
  readonly onWarning?: (message: string) => void;
}

interface Terminals {
  readonly vertices: readonly number[];
  readonly missing: readonly VertexName[];
  readonly snaps: readonly Snap[] | undefined;
}

/** How many unknown names get a suggestion, each of which takes a scan of all names. */
const SUGGESTED = 5;

const UNSET = /^(|0|0\.0|false|no|n|none|null|nan|na)$/i;

export function findTerminals(network: Network, options: TerminalOptions): Terminals {
  const { terminals, terminalPoints, terminalAttribute } = options;
  if ((terminals ?? terminalPoints ?? terminalAttribute) === undefined) {
    if (network.terminalNames) return { ...named(network, network.terminalNames, options), snaps: undefined };
    return { vertices: network.terminals, missing: [], snaps: network.snaps };
  }
  const { vertices, missing } = named(network, terminals ?? [], options);
  const snapped = terminalPoints === undefined ? undefined : nearest(network, terminalPoints, options);
  const marked = terminalAttribute === undefined ? [] : withAttribute(network, terminalAttribute);
  return { vertices: [...vertices, ...(snapped?.vertices ?? []), ...marked], missing, snaps: snapped?.snaps };
}

function named(
  network: Network,
  names: readonly VertexName[],
  { skipMissing, onWarning }: TerminalOptions,
): Omit<Terminals, "snaps"> {
  if (!Array.isArray(names))
    throw new InputError(`terminals is ${quoted(names)}; expected an array of names`);
  const finder = new VertexFinder(network, onWarning);
  const vertices: number[] = [];
  const missing: VertexName[] = [];
  const pending = new Set<VertexName>(names);
  for (const name of pending) {
    if (typeof name !== "string" && typeof name !== "number")
      throw new InputError(`a terminal is ${quoted(name)}; expected a string or a number`);
    const vertex = finder.find(name);
    const several = vertex < 0 ? finder.split(name) : undefined;
    if (vertex >= 0) vertices.push(vertex);
    else if (several) for (const part of several) pending.add(part);
    else missing.push(name);
  }
  if (missing.length === 0) return { vertices, missing };
  const share = `${missing.length} of ${missing.length + vertices.length} terminals`;
  if (skipMissing && vertices.length > 0) {
    onWarning?.(
      `skipped ${share} that ${missing.length === 1 ? "is" : "are"} not in the graph: ${listed(missing, Infinity)}`,
    );
    return { vertices, missing };
  }
  const hint = (name: VertexName, rank: number): string => {
    const similar = rank < SUGGESTED ? finder.suggest(name) : undefined;
    return similar === undefined ? "" : ` (did you mean ${quoted(similar)}?)`;
  };
  const cause =
    missing.length === 1
      ? `the terminal ${quoted(missing[0])} is not in the graph${hint(missing[0], 0)}`
      : `${share} are not in the graph: ${listed(missing.map((name, i) => quoted(name) + hint(name, i)))}`;
  const advice =
    vertices.length > 0
      ? "; --skip-missing goes on with the others"
      : network.vertexCount > 0
        ? `; its vertices have names such as ${quoted(network.nameOf(0))}`
        : "; the graph has no vertices";
  throw new InputError(cause + advice, { file: network.file, names: missing });
}

function nearest(
  network: Network,
  value: object,
  { onWarning }: TerminalOptions,
): Omit<Terminals, "missing"> {
  const reading = new Reading({ name: network.file, onWarning });
  const features = findFeatures({ value, itemLines: new Map() }, new Reading({ name: "terminalPoints" }));
  if (features.points.length === 0) throw new InputError("terminalPoints holds no Point");
  return snapPoints(network, features, reading);
}

function withAttribute({ vertexCount, vertexAttributes, file }: Network, condition: string): number[] {
  if (typeof condition !== "string")
    throw new InputError(`terminalAttribute is ${quoted(condition)}; expected a string`);
  const [, name, wanted] = /^([^=]*)(?:=(.*))?$/s.exec(condition) as (string | undefined)[];
  const vertices: number[] = [];
  for (let vertex = 0; vertexAttributes && vertex < vertexCount; vertex++) {
    const text = String(attribute(vertexAttributes(vertex), name as string) ?? "").trim();
    if (wanted === undefined ? !UNSET.test(text) : text === wanted) vertices.push(vertex);
  }
  if (vertices.length > 0) return vertices;
  const present = vertexAttributes
    ? attributeNames(Array.from({ length: vertexCount }, (_, vertex) => vertexAttributes(vertex)))
    : [];
  throw new InputError(
    `no vertex has ${printable(condition)} set: the vertices have ${listed(present) || "no attributes"}`,
    { file, names: present },
  );
}
