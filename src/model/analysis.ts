/** What `analyze` reports, and its text form. */
import type { Algorithm } from "../solve/options.js";
import type { NamedBag } from "./decomposition.js";
import type { VertexName } from "./errors.js";

/** The true value lies between the two, which are equal where it is known. */
export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

/** Each upper bound comes with its witness. */
export interface Analysis {
  readonly version: 1;
  readonly vertices: number;
  readonly edges: number;
  readonly terminals: number;
  readonly multiwayCut: Bounds & { readonly cut: readonly VertexName[] };
  readonly eliminationDistance: Bounds & {
    /** The deleted vertices. `parent` is the index of an earlier entry, or null at a root. */
    readonly forest: readonly { readonly vertex: VertexName; readonly parent: number | null }[];
  };
  readonly kFreeTreewidth: Bounds & { readonly bags: readonly NamedBag[] };
  readonly treewidth: Bounds & { readonly bags: readonly NamedBag[] };
  /** The engine that the upper bounds favour; null where there is no tree, or nothing to join. */
  readonly engine: Algorithm | null;
  /** Set if a limit ended the search. The bounds hold all the same. */
  readonly stoppedBy?: "time-limit" | "aborted";
}

/** The largest cut whose vertices are listed. A longer one is of no use on a command line. */
const MAX_LISTED = 20;

/** Returns a name in the form that `--cut` reads, with quotes if it needs them. */
function forFlag(name: VertexName): string {
  return /[,"\n]|^\s|\s$/.test(`${name}`) ? `"${`${name}`.replaceAll('"', '""')}"` : `${name}`;
}

export function writeAnalysisText(analysis: Analysis): string {
  const range = ({ lower, upper }: Bounds): string => (lower === upper ? `${upper}` : `${lower} to ${upper}`);
  const { cut } = analysis.multiwayCut;
  const listed = cut.length > 0 && cut.length <= MAX_LISTED ? `  (${cut.map(forFlag).join(",")})` : "";
  const rows = [
    ["Vertices", analysis.vertices],
    ["Edges", analysis.edges],
    ["Terminals", analysis.terminals],
    ["Multiway cut", range(analysis.multiwayCut) + listed],
    ["K-elimination distance", range(analysis.eliminationDistance)],
    ["K-free treewidth", range(analysis.kFreeTreewidth)],
    ["Treewidth", range(analysis.treewidth)],
    [
      "Favoured engine",
      analysis.engine ?? `none: ${analysis.terminals < 2 ? "nothing to join" : "no tree exists"}`,
    ],
  ] as const;
  return rows.map(([label, value]) => `${label.padEnd(24)}${value}\n`).join("");
}
