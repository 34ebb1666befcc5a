/** The command's readers and writers, for programs. They take and give content, and touch no file. */

import { type Content, type ReadOptions, readNetwork } from "../formats/read/index.js";
import { requireChoice, type WeightOptions } from "../formats/read/options.js";
import { type OutputFormat, WRITERS } from "../formats/write/index.js";
import { InputError, quoted } from "../model/errors.js";
import type { LoadedGraph } from "../model/network.js";
import type { Solution } from "../model/solution.js";
import { type GraphInput, toNetwork } from "./graph-input.js";
import type { TerminalOptions } from "./terminals.js";

/** A graph from a file's content, gzipped or not, in any supported format. */
export function readGraph(content: Content, options?: ReadOptions): Promise<LoadedGraph> {
  return readNetwork(content, options);
}

/** How to read a file of terminals. */
export interface TerminalFileOptions extends Pick<ReadOptions, "name" | "encoding" | "onWarning"> {
  /** The column of a table that holds the names, by heading or by number from 1. */
  readonly terminalsColumn?: string;
  /** The sheet of an Excel workbook, by name or by number from 1. */
  readonly terminalsSheet?: string;
  /** The layer of a GeoPackage, or of a zip archive of shapefiles. */
  readonly terminalsLayer?: string;
}

/** Reads a file of terminals. The result has its names or its GeoJSON points, as options for `solve`. */
export async function readTerminals(
  content: Content,
  { name, encoding, onWarning, terminalsColumn, terminalsSheet, terminalsLayer }: TerminalFileOptions = {},
): Promise<Pick<TerminalOptions, "terminals" | "terminalPoints">> {
  if (terminalsColumn !== undefined && typeof terminalsColumn !== "string")
    throw new InputError(`terminalsColumn is ${quoted(terminalsColumn)}; expected a string`);
  const options = { name, encoding, onWarning, sheet: terminalsSheet, layer: terminalsLayer };
  const { readTerminalFile } = await import("../formats/read/terminal-file.js");
  return readTerminalFile(content, options, terminalsColumn);
}

/** The text of a file that holds the tree, with the graph's names, attributes and geometry. */
export function writeTree(input: GraphInput, solution: Solution, format: OutputFormat): Promise<string>;
/** The bytes of a GeoPackage that holds the tree. */
export function writeTree(input: GraphInput, solution: Solution, format: "gpkg"): Promise<Uint8Array>;
export async function writeTree(
  input: GraphInput,
  solution: Solution,
  format: OutputFormat | "gpkg",
): Promise<string | Uint8Array> {
  requireChoice("format", format ?? "", Object.keys(WRITERS));
  // The solution has the weights, so a graph in memory need not be weighed again.
  const network = toNetwork(input, { unweighted: true, undirected: true } satisfies WeightOptions);
  const fits =
    Array.isArray(solution?.edges) &&
    [...solution.terminals, ...(solution.vertices ?? [])].every((name) => network.vertexNamed(name) >= 0) &&
    solution.edges.every(({ index, source, target }) => {
      const [from, to] = [network.vertexNamed(source), network.vertexNamed(target)];
      const [first, second] = [network.source[index], network.target[index]];
      return (
        (first === from && second === to) ||
        ((solution.root !== undefined || solution.directed) && first === to && second === from)
      );
    });
  if (!fits) throw new InputError("the solution is not one of this graph");
  return WRITERS[format](withLaterFields(solution), network);
}

/** A solution that an earlier release stored lacks the fields that came with prizes and directions. */
function withLaterFields(solution: Solution): Solution {
  if (solution.problem) return solution;
  const { weight, terminals, edges } = solution;
  const vertices = [...new Set([...terminals, ...edges.flatMap(({ source, target }) => [source, target])])];
  return { ...solution, problem: "classic", objective: weight, upperBound: weight, vertices };
}
