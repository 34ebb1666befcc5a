/** The three kinds of graph that the library takes: a list of edges, a graphology graph, and a file that was read. */

import { finishNetwork } from "../formats/read/finish.js";
import { readNodeLink } from "../formats/read/graphs/node-link.js";
import { Reading, type WeightOptions } from "../formats/read/options.js";
import { InputError, quoted, type VertexName } from "../model/errors.js";
import type { LoadedGraph, Network } from "../model/network.js";

/** Names of vertices. A typed array holds numeric names. */
export type VertexNames =
  readonly VertexName[] | ReadonlySet<VertexName> | (ArrayBufferView & ArrayLike<number>);

/** An interface fits only the first alternative, and an object literal with further fields only the second. */
type WithAttributes<Fields> = Fields | (Fields & { readonly [attribute: string]: unknown });

type EdgeInput =
  // [source, target, weight?]. TypeScript infers no tuple for an array that is declared before the call.
  | readonly (VertexName | undefined)[]
  | WithAttributes<{ readonly source: VertexName; readonly target: VertexName }>
  | WithAttributes<{ readonly from: VertexName; readonly to: VertexName }>;

interface EdgeListInput {
  readonly edges: readonly EdgeInput[];
  /** Needed only for vertices that have attributes, or no edge. */
  readonly nodes?: readonly (VertexName | WithAttributes<{ readonly id: VertexName }>)[];
  readonly terminals?: VertexNames;
}

/** As much of a graphology graph as is used. */
interface GraphologyInput {
  readonly order: number;
  export(): object;
}

export type GraphInput = EdgeListInput | GraphologyInput | LoadedGraph;

/** A set or a typed array as an array. Any other value stays as it is, to be checked where it is used. */
export function asArray(names: unknown): unknown {
  return names instanceof Set || ArrayBuffer.isView(names) ? Array.from(names as Iterable<unknown>) : names;
}

export function isGraphology(input: object): input is GraphologyInput {
  return "export" in input && typeof input.export === "function";
}

export function isNetwork(input: object): input is Network {
  return typeof (input as Network).vertexNamed === "function";
}

/** `options` apply to a graph in memory. A file's weights were settled when it was read. */
export function toNetwork(input: GraphInput, options: WeightOptions): Network {
  if (typeof input !== "object" || input === null || ArrayBuffer.isView(input)) {
    const given = ArrayBuffer.isView(input) ? "bytes" : quoted(input);
    throw new InputError(
      `the graph is ${given}; expected { edges }, a graphology graph, or what readGraph returns`,
    );
  }
  if (isNetwork(input)) return input;
  const { weight, unweighted, weightTransform, undirected, decimalMark, onWarning } = options;
  const reading = new Reading({ weight, unweighted, weightTransform, undirected, decimalMark, onWarning });
  const value = isGraphology(input) ? input.export() : input;
  const draft = readNodeLink({ value, itemLines: new Map() }, reading);
  const terminalNames = asArray(draft.terminalNames) as VertexName[] | undefined;
  return finishNetwork({ ...draft, terminalNames }, reading);
}
