/** A file with a set of terminals on each line, as people type it or a spreadsheet saves it. */

import { Reading, type ReadOptions } from "../../formats/read/options.js";
import { decodeText } from "../../formats/read/text/decode.js";
import { unpack } from "../../formats/read/text/unpack.js";
import { readInput } from "../files.js";

/** A line is split at the first of these that it has outside quotes, so its names may contain the later ones. */
const SEPARATORS = ["\t", ";", ",", " "];

/** The lines that hold a set, each with its number from 1. */
export async function readTerminalSets(
  name: string,
  options: Pick<ReadOptions, "encoding" | "onWarning">,
): Promise<(readonly [line: number, text: string])[]> {
  const reading = new Reading({ ...options, name });
  const sets = decodeText(await unpack(await readInput(name), reading), reading)
    .split("\n")
    .map((text, index) => [index + 1, text] as const)
    .filter(([, text]) => !/^\s*#|^[\s,;]*$/.test(text));
  if (sets.length === 0) throw reading.error("there is no terminal set in it");
  return sets;
}

export function splitTerminalSet(text: string): string[] {
  const unquoted = text.replace(/"[^"]*"/g, "");
  const separator = SEPARATORS.find((candidate) => unquoted.includes(candidate)) ?? " ";
  return (text.match(new RegExp(`(?:"[^"]*"|[^${separator}])+`, "g")) ?? [])
    .map((cell) => cell.trim().replace(/^"(.*)"$/, (_, name) => name.replaceAll('""', '"')))
    .filter((name) => name !== "");
}
