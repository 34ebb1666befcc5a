/** The flags that say how to read a graph and which terminals to join. Every verb that reads a graph has them. */

import { type Command, Option } from "commander";
import { readTerminals } from "../api/files.js";
import type { InstanceOptions } from "../api/instance.js";
import { type ReadOptions, readNetwork } from "../formats/read/index.js";
import { DECIMAL_MARKS, INPUT_FORMATS, WEIGHT_TRANSFORMS } from "../formats/read/options.js";
import { InputError } from "../model/errors.js";
import type { Network } from "../model/network.js";
import { inputName, isStandard, isTerminal, readInput } from "../node/files.js";
import type { ShapeOptions } from "../transform/shape.js";
import { warn } from "./messages.js";

/** Plain data, without paths, that can be hashed or sent to another machine. */
type InputOptions = Omit<ReadOptions & InstanceOptions & ShapeOptions, "name" | "onWarning">;

export interface InputFlags extends Omit<InputOptions, "terminals" | "terminalPoints"> {
  readonly terminals?: readonly string[];
  readonly terminalsFile?: string;
}

export function addInputFlags(command: Command): Command {
  return command
    .option("--terminals <names>", "the vertices to join, by id or label, separated by commas", moreNames)
    .option("--terminals-file <file>", "a name a line, a table's first column, or GeoJSON points")
    .option("--terminal-attribute <name[=value]>", "join the vertices that have this attribute")
    .option("--skip-missing", "go on without terminals that are not in the graph, and list them")
    .addOption(new Option("--input-format <name>", "default: told from the content").choices(INPUT_FORMATS))
    .option("--source <column>", "the column with an edge's first end, by name or number")
    .option("--target <column>", "the column with its other end")
    .option("--weight <name>", "the column or attribute with the weights")
    .option("--unweighted", "give every edge weight 1")
    .addOption(
      new Option("--weight-transform <name>", "turn scores into costs: 1 - x, -ln x, 1 / x").choices(
        WEIGHT_TRANSFORMS,
      ),
    )
    .option("--undirected", "ignore directions; of two opposite arcs the cheaper counts")
    .addOption(
      new Option("--decimal-mark <mark>", "settle what a weight such as 1,234 means").choices(DECIMAL_MARKS),
    )
    .option("--encoding <name>", "the code page of text that is not Unicode (default: windows-1252)");
}

/** For the verbs that deal in trees. */
export function addShapeFlags(command: Command): Command {
  return command
    .option("--forest", "one tree in each component that holds terminals")
    .option("--leaves", "pass through no terminal: each is a leaf");
}

/** A name with a comma in it goes in double quotes. The flag may be repeated. */
export function moreNames(text: string, earlier: readonly string[] = []): string[] {
  const names = Array.from(text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?:,|$)|[^,\n]+/g), ([plain, inQuotes]) =>
    inQuotes === undefined ? plain.trim() : inQuotes.replaceAll('""', '"'),
  );
  return [...earlier, ...names.filter((name) => name !== "")];
}

/** The flags that are options as they stand. */
const PASSED_ON = [
  "terminalAttribute",
  "skipMissing",
  "forest",
  "leaves",
  "inputFormat",
  "source",
  "target",
  "weight",
  "unweighted",
  "weightTransform",
  "undirected",
  "decimalMark",
  "encoding",
] as const;

/** Reads the side files that the flags name. */
export async function inputOptions(flags: InputFlags): Promise<InputOptions> {
  const { terminalsFile, encoding } = flags;
  if (flags.terminals?.length === 0) throw new InputError("--terminals names no vertex");
  const listed =
    terminalsFile === undefined
      ? {}
      : await readTerminals(await readInput(terminalsFile), {
          name: inputName(terminalsFile),
          encoding,
          onWarning: warn,
        });
  const terminals = (flags.terminals ?? listed.terminals) && [
    ...(flags.terminals ?? []),
    ...(listed.terminals ?? []),
  ];
  const passed = Object.fromEntries(PASSED_ON.map((key) => [key, flags[key]]));
  return { terminals, terminalPoints: listed.terminalPoints, ...passed };
}

interface LoadedInput {
  readonly network: Network;
  /** For `solve` and `toInstance`; warnings go to standard error. */
  readonly options: InstanceOptions & ShapeOptions;
  /** Every file that was read, so that no output replaces one. */
  readonly paths: readonly string[];
}

/** The files that `loadInput` reads; "-" is standard input. */
export function inputPaths(file: string | undefined, { terminalsFile }: InputFlags): string[] {
  return terminalsFile === undefined ? [file ?? "-"] : [file ?? "-", terminalsFile];
}

export function requireOneStandardInput(paths: readonly string[]): void {
  if (paths.filter(isStandard).length > 1) throw new InputError("only one file can come from standard input");
}

export async function loadInput(file: string | undefined, flags: InputFlags): Promise<LoadedInput> {
  const paths = inputPaths(file, flags);
  requireOneStandardInput(paths);
  if (file === undefined && isTerminal(0))
    throw new InputError("name a file to read, or pipe one in; see --help");
  const options = { ...(await inputOptions(flags)), onWarning: warn };
  const network = await readNetwork(await readInput(file), { ...options, name: inputName(file) });
  return { network, options, paths };
}
