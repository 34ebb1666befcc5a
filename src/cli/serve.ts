/** `steiner serve`: the solver for programs in any language, as lines of JSON on standard input and output. */
import { Command } from "commander";
import { InputError } from "../model/errors.js";
import type { Fields } from "../node/serve/request.js";
import { Server } from "../node/serve/server.js";
import { requirePath, Session } from "../node/serve/session.js";
import { ExitCode } from "./exit-code.js";
import { addInputFlags, inputOptions } from "./input-flags.js";
import { warn } from "./messages.js";

const EXAMPLE = `
Example:
  steiner serve < examples/requests.jsonl

The request {"id": 1, "graph": {"edges": [["a", "b", 2]]}, "options": {"terminals": ["a", "b"]}}
gets the reply {"id": 1, "result": {…}} or {"id": 1, "error": {"name": …, "message": …}}.`;

/** The flags that name a file of terminals, prizes or the like, or a place in such a file. */
const FILE_OPTIONS = addInputFlags(new Command())
  .options.map((flag) => flag.attributeName())
  .filter((name) => /(File|Column|Sheet|Layer)$/.test(name));

export function defineServe(command: Command): void {
  command
    .description(
      "Answer requests: a line of JSON each on standard input, and a reply each on standard output.",
    )
    .option("--exit-with-input", "when the input ends, drop the open requests in place of answering them")
    .addHelpText("after", EXAMPLE)
    .action(serve);
}

async function serve({ exitWithInput }: { readonly exitWithInput?: boolean }): Promise<void> {
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    // A reader that has gone wants no more answers.
    if (code === "EPIPE") process.exit(ExitCode.done);
    warn(`standard output: cannot write: ${message}`);
    process.exit(ExitCode.badInput);
  });
  const server = new Server(new Session(readSideFiles), (line) => process.stdout.write(line));
  await server.listen(process.stdin);
  if (exitWithInput) process.exit(ExitCode.done);
}

/** Reads them as the other verbs do. */
async function readSideFiles(options: Fields, onWarning: (message: string) => void): Promise<Fields> {
  const given = FILE_OPTIONS.filter((name) => name in options);
  if (given.length === 0) return options;
  const flags: Record<string, unknown> = { encoding: options.encoding, decimalMark: options.decimalMark };
  const rest = { ...options };
  for (const name of given) {
    const value = options[name];
    delete rest[name];
    if (name === "terminalsFile") flags[name] = [value].flat().map((path) => requirePath(name, path));
    else flags[name] = name.endsWith("File") ? requirePath(name, value) : String(value);
  }
  for (const [name, value] of Object.entries(await inputOptions(flags, onWarning))) {
    if (value === undefined || name in flags) continue;
    if (name in rest) throw new InputError(`${name} is given both as an option and in a file; give one`);
    rest[name] = value;
  }
  return rest;
}
