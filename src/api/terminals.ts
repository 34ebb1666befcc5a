/** Finds the vertices that the options name as terminals. */

import { geojsonLayer } from "../formats/read/maps/geojson.js";
import { pointsOf, snapPoints } from "../formats/read/maps/snap-points.js";
import { Reading } from "../formats/read/options.js";
import { attribute, attributeNames, isSet } from "../model/attributes.js";
import { InputError, listed, printable, quoted, type VertexName } from "../model/errors.js";
import type { Network, Snap } from "../model/network.js";
import { namesOrPoints } from "./names-or-points.js";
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

export function findTerminals(network: Network, given: TerminalOptions): Terminals {
  const options = namesOrPoints(network, given);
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
  for (const name of names) {
    if (typeof name !== "string" && typeof name !== "number")
      throw new InputError(`a terminal is ${quoted(name)}; expected a string or a number`);
  }
  const { vertices, missing } = finder.findAll(names);
  if (missing.length === 0) return { vertices, missing };
  const share = `${missing.length} of ${missing.length + vertices.length} terminals`;
  if (skipMissing && vertices.length > 0) {
    onWarning?.(
      `skipped ${share} that ${missing.length === 1 ? "is" : "are"} not in the graph: ${listed(missing, Infinity)}`,
    );
    return { vertices, missing };
  }
  const cause =
    missing.length === 1
      ? `the terminal ${quoted(missing[0])} is not in the graph${finder.hint(missing[0])}`
      : `${share} are not in the graph: ${finder.listWithHints(missing)}`;
  const advice = vertices.length > 0 ? "; --skip-missing goes on with the others" : finder.example();
  throw new InputError(cause + advice, { file: network.file, names: missing });
}

function nearest(
  network: Network,
  value: object,
  { onWarning }: TerminalOptions,
): Omit<Terminals, "missing"> {
  const reading = new Reading({ name: network.file, onWarning });
  const layer = geojsonLayer({ value, itemLines: new Map() }, new Reading({ name: "terminalPoints" }));
  if (pointsOf(layer).length === 0) throw new InputError("terminalPoints holds no Point");
  return snapPoints(network, layer, reading);
}

function withAttribute({ vertexCount, vertexAttributes, file }: Network, condition: string): number[] {
  if (typeof condition !== "string")
    throw new InputError(`terminalAttribute is ${quoted(condition)}; expected a string`);
  const [, name, wanted] = /^([^=]*)(?:=(.*))?$/s.exec(condition) as (string | undefined)[];
  const vertices: number[] = [];
  for (let vertex = 0; vertexAttributes && vertex < vertexCount; vertex++) {
    const text = String(attribute(vertexAttributes(vertex), name as string) ?? "").trim();
    if (wanted === undefined ? isSet(text) : text === wanted) vertices.push(vertex);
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
