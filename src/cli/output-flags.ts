/** The flags that say where a result goes, and in which format. */
import { extname } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../model/errors.js";
import { isStandard, isTerminal } from "../node/files.js";

export interface OutputFlags {
  readonly format?: string;
  readonly output?: string;
}

/** The formats of a verb, and its default for a pipe or a file without an extension. */
interface Formats {
  readonly names: readonly string[];
  readonly piped: string;
}

/** Extensions that are not their format's name. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  txt: "text",
  gv: "dot",
  xml: "graphml",
  sol: "pace",
  ost: "pace",
};

export function addOutputFlags(command: Command, { names, piped }: Formats): Command {
  const help = `default: from --output's extension, else text on a terminal and ${piped} in a pipe`;
  return command
    .addOption(new Option("--format <name>", help).choices(names))
    .option("-o, --output <file>", "write here, and not to standard output");
}

export function chooseFormat({ format, output }: OutputFlags, { names, piped }: Formats): string {
  if (format === "gpkg" && isStandard(output) && isTerminal(1))
    throw new InputError("a GeoPackage is not text: say where it goes, as in --output tree.gpkg");
  if (format !== undefined) return format;
  if (isStandard(output)) return isTerminal(1) ? "text" : piped;
  const extension = extname(output).slice(1).toLowerCase() || piped;
  const named = names.find((name) => name === extension || name === EXTENSIONS[extension]);
  if (named) return named;
  throw new InputError(`the extension names no format; give --format ${names.join("|")}`, { file: output });
}
