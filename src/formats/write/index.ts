import { InputError } from "../../model/errors.js";
import type { Network } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { writeJson, writePace, writeText } from "./answers.js";

export type Writer = (solution: Solution, network: Network) => string | Promise<string>;

export type OutputFormat =
  "pace" | "json" | "text" | "csv" | "tsv" | "graphml" | "geojson" | "node-link" | "dot";

/** The writers of graph files load only when they are needed. */
export const WRITERS: Readonly<Record<string, Writer>> = {
  pace: writePace,
  json: writeJson,
  text: writeText,
  csv: async (solution, network) => (await import("./table.js")).writeTable(solution, network, ","),
  tsv: async (solution, network) => (await import("./table.js")).writeTable(solution, network, "\t"),
  graphml: async (solution, network) => (await import("./graphml.js")).writeGraphml(solution, network),
  geojson: async (solution, network) => {
    requireGeometry(network);
    return (await import("./geojson.js")).writeGeojson(solution, network);
  },
  "node-link": async (solution, network) => (await import("./node-link.js")).writeNodeLink(solution, network),
  dot: async (solution, network) => (await import("./dot.js")).writeDot(solution, network),
} satisfies Record<OutputFormat, Writer>;

/** Worth calling before the search, if GeoJSON is to be written. */
export function requireGeometry({ coordinates, edgeAttributes, source, file }: Network): void {
  const hasLines = source.length > 0 && Object.values(edgeAttributes?.(0) ?? {}).some(isWktLine);
  if (!coordinates && !hasLines)
    throw new InputError("the graph has no coordinates, so its tree cannot be written as GeoJSON", { file });
}

function isWktLine(value: unknown): boolean {
  return typeof value === "string" && /^\s*(multi)?linestring/i.test(value);
}
