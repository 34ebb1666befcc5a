import { join } from "node:path";
import { expect, it } from "vitest";
import { splitNames } from "../../../src/formats/read/name-lines.ts";
import { readTerminalSets } from "../../../src/node/batch/terminal-sets.ts";
import { Folder } from "../../support/batch-folder.js";

it.each([
  ["  a  b c ", ["a", "b", "c"]],
  ["New York, Oslo,,", ["New York", "Oslo"]],
  ["Paris, Texas;Oslo", ["Paris, Texas", "Oslo"]],
  ["New York\t\t", ["New York"]],
  ['"Paris, Texas" "#1" 007', ["Paris, Texas", "#1", "007"]],
  ['"a;b","6"" pipe",""', ["a;b", '6" pipe']],
])("splits %j", (line, names) => {
  expect(splitNames(line)).toEqual(names);
});

it("reads a spreadsheet's UTF-16, and counts the lines that it passes over", async () => {
  const folder = new Folder({ "sets.txt": Buffer.from("\uFEFF# sets\r\n\t\r\nÅs\tBø\r\n", "utf16le") });
  expect(await readTerminalSets(join(folder.path, "sets.txt"), {})).toEqual([[3, "Ås\tBø"]]);
});
