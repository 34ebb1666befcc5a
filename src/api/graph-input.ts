/** The three kinds of graph that the library takes: a list of edges, a graphology graph, and a file that was read. */

import { finishNetwork } from "../formats/read/finish.js";
import { readNodeLink } from "../formats/read/graphs/node-link.js";
import { Reading, type WeightOptions } from "../formats/read/options.js";
import { InputError, quoted, type VertexName } from "../model/errors.js";
import type { LoadedGraph, Network } from "../model/network.js";

type EdgeInput =
  | readonly [source: VertexName, target: VertexName, weight?: number]
  | { readonly source: VertexName; readonly target: VertexName; readonly [attribute: string]: unknown };

interface EdgeListInput {
  readonly edges: readonly EdgeInput[];
  /** Needed only for vertices that have attributes, or no edge. */
  readonly nodes?: readonly (
    | VertexName
    | { readonly id: VertexName; readonly [attribute: string]: unknown }
  )[];
  readonly terminals?: readonly VertexName[];
}

/** As much of a graphology graph as is used. */
interface GraphologyInput {
  readonly order: number;
  export(): object;
}

export type GraphInput = EdgeListInput | GraphologyInput | LoadedGraph;

function isNetwork(input: object): input is Network {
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
  const value = "export" in input && typeof input.export === "function" ? input.export() : input;
  return finishNetwork(readNodeLink({ value, itemLines: new Map() }, reading), reading);
}
