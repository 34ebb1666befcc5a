/** The names of the library's options. JavaScript callers have no compiler to catch a misspelt one. */
import type { ReadOptions } from "../formats/read/options.js";
import { typos } from "../formats/read/typos.js";
import { quoted } from "../model/errors.js";
import type { AnalyzeOptions } from "./analyze.js";
import type { DecomposeOptions } from "./decompose.js";
import type { EnsembleOptions } from "./ensemble.js";
import type { readTerminals } from "./files.js";
import type { SolveOptions } from "./solve.js";
import type { VerifyOptions } from "./verify.js";

type OptionName =
  | Exclude<keyof (SolveOptions & VerifyOptions & AnalyzeOptions & DecomposeOptions & ReadOptions), "origins">
  | Exclude<keyof EnsembleOptions, "origins">
  | keyof NonNullable<Parameters<typeof readTerminals>[1]>;

/** One list for all functions, so that a program can pass one object to each. The type checker keeps it complete. */
const NAMES = Object.keys({
  algorithm: true,
  candidates: true,
  certificate: true,
  connect: true,
  cut: true,
  decimalMark: true,
  decomposition: true,
  directed: true,
  diverse: true,
  encoding: true,
  forbid: true,
  forest: true,
  free: true,
  gap: true,
  groups: true,
  guarantee: true,
  header: true,
  hubPenalty: true,
  inputFormat: true,
  joinCrossings: true,
  layer: true,
  leaves: true,
  maxDistance: true,
  maximize: true,
  memoryLimit: true,
  name: true,
  noise: true,
  onProgress: true,
  onWarning: true,
  placeholders: true,
  prizeAttribute: true,
  prizeFactor: true,
  prizes: true,
  reduce: true,
  reduced: true,
  regret: true,
  require: true,
  root: true,
  runs: true,
  rootPoint: true,
  seed: true,
  sheet: true,
  signal: true,
  skipMissing: true,
  snap: true,
  source: true,
  target: true,
  terminalAttribute: true,
  terminalPoints: true,
  terminals: true,
  terminalsColumn: true,
  terminalsLayer: true,
  terminalsSheet: true,
  threads: true,
  timeLimit: true,
  treeCost: true,
  undirected: true,
  unweighted: true,
  vertexWeight: true,
  weight: true,
  weightFormula: true,
  weightTransform: true,
} satisfies Record<OptionName, true>);

/** A name that is this many edits away, or more, is not suggested. */
const TOO_FAR = 6;

export function warnOfUnknownOptions(options: object | undefined): void {
  const { onWarning }: ReadOptions = options ?? {};
  for (const name of Object.keys(options ?? {})) {
    const fault = describeUnknownOption(name, ", and was ignored");
    if (fault) onWarning?.(fault);
  }
}

/** Returns undefined for a known option. */
export function describeUnknownOption(name: string, consequence = ""): string | undefined {
  if (NAMES.includes(name)) return undefined;
  const nearest = nearestName(name);
  const advice = nearest ? `; did you mean ${quoted(nearest)}?` : "";
  return `the option ${quoted(name)} is unknown${consequence}${advice}`;
}

/** As a plain object, also where `options` inherits them or has getters. */
export function knownOptionsIn(options: object): object {
  const present = NAMES.filter((name) => name in options);
  return Object.fromEntries(present.map((name) => [name, (options as Record<string, unknown>)[name]]));
}

function nearestName(name: string): string | undefined {
  const typed = name.toLowerCase().replace(/[-_]/g, "");
  let nearest: string | undefined;
  let least = Math.min(TOO_FAR, Math.floor(typed.length / 2) + 2);
  for (const known of NAMES) {
    const edits = typos(typed, known.toLowerCase(), least);
    if (edits < least) [nearest, least] = [known, edits];
  }
  return nearest;
}
