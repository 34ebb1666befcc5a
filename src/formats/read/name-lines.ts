/** Files with a set of names on each line, as people type them or a spreadsheet saves them. */
import type { Reading } from "./options.js";

/** A line is split at the first of these that it has outside quotes, so its names may contain the later ones. */
const SEPARATORS = ["\t", ";", ",", " "];

/** The lines that hold a set, each with its number from 1. */
export function filledLines(text: string): (readonly [line: number, text: string])[] {
  return text
    .split("\n")
    .map((line, index) => [index + 1, line] as const)
    .filter(([, line]) => !/^\s*#|^[\s,;]*$/.test(line));
}

function separatorIn(text: string): string {
  const unquoted = text.replace(/"[^"]*"/g, "");
  return SEPARATORS.find((candidate) => unquoted.includes(candidate)) ?? " ";
}

export function splitNames(text: string, separator: string = separatorIn(text)): string[] {
  return (text.match(new RegExp(`(?:"[^"]*"|[^${separator}])+`, "g")) ?? [])
    .map((cell) => cell.trim().replace(/^"(.*)"$/, (_, name) => name.replaceAll('""', '"')))
    .filter((name) => name !== "");
}

/** A group a line. */
export function parseGroups(text: string, reading: Reading): { groups: string[][]; lines: number[] } {
  const filled = filledLines(text.replace(/^sep=.$/m, ""))
    .map(([line, names]) => ({ line, names: names.trim() }))
    .filter(({ names }) => !/^[\s,;"]*$/.test(names));
  if (filled.length === 0)
    throw reading.error("the file holds no group: write one a line, as a list of names");
  // Where other lines have commas, "New York" alone on a line is one name.
  const hasMarks = filled.some(({ names }) => separatorIn(names) !== " ");
  return {
    groups: filled.map(({ names }) =>
      splitNames(names, hasMarks && separatorIn(names) === " " ? "\t" : undefined),
    ),
    lines: filled.map(({ line }) => line),
  };
}
