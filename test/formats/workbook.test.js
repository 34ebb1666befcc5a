import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readGraph, readTerminals } from "../../src/index.ts";
import { solveFile } from "../support/files.js";
import { workbook } from "../support/workbook.js";

const BOOK = workbook({
  Roads: [
    [],
    [null, "Roads, 2024"],
    [null, "From", "To", "km"],
    [null, 'a, "x"', 7, 0.1 + 0.2],
    [null, 7, "c", 1.234],
  ],
  Matrix: [
    [null, "a", "b"],
    ["a", 0, 5],
    ["b", 5, 0],
  ],
  Sites: [["name"], ['a, "x"'], ["c"]],
});

test("the first sheet is read, with its rows as lines, and another may hold the terminals", async () => {
  const found = await solveFile(BOOK, await readTerminals(BOOK, { terminalsSheet: "sites" }));
  expect(found.weight).toBe(1.534);
  expect(found.edges.map(({ line }) => line)).toEqual([4, 5]);
  expect(found.warnings).toContain("also has Matrix, Sites");
});

test.each(["Matrix", "2"])("the sheet %s is chosen", async (sheet) => {
  expect((await solveFile(BOOK, { sheet, terminals: ["a", "b"] })).weight).toBe(5);
});

test.each([
  [BOOK, { sheet: "Rails" }, /no sheet "Rails".*Roads, Matrix, Sites/],
  [BOOK.subarray(0, 300), {}, /damaged or cut short/],
  [zipSync({ "edges.csv": new Uint8Array(3) }), {}, /no Excel workbook/],
  [workbook({ Sheet1: [] }), {}, /empty/],
  ["a,b\n", { sheet: "1" }, /no Excel workbook/],
])("bad workbook %# is refused", async (content, options, cause) => {
  await expect(readGraph(content, options)).rejects.toThrow(cause);
});

test("a workbook that unpacks to hundreds of times its size is refused", async () => {
  const bytes = zipSync({ "xl/workbook.xml": new Uint8Array(65e6) }, { level: 1 });
  await expect(readGraph(bytes)).rejects.toThrow(/unpacks to over/);
});
