/** The files in fixtures/version-1/ were written by release 0.1.0. Never write them again: users have files like them. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder, parseLines } from "../support/batch-folder.js";

const STORED = new URL("fixtures/version-1/", import.meta.url);
const files = Object.fromEntries(
  readdirSync(STORED).map((name) => [name, readFileSync(new URL(name, STORED), "utf8")]),
);
const BATCH = ["paths.csv", "--terminal-sets", "sets.txt", "--workers", "1", "--output"];

const run = (verb, ...words) =>
  new Folder(files).start([verb, "paths.csv", ...words, "--terminals", "mill,quay,barn"]).ended;

/** The path and type of every field, such as ".edges[].source: string". */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null)
    return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

test("verify accepts the stored answer", async () => {
  expect(await run("verify", "answer.json")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("7.5"),
  });
});

test("solve works on the stored decomposition", async () => {
  const { stdout } = await run("solve", "--decomposition", "decomposition.json", "--format", "json");
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", weight: 7.5 });
});

test.each([
  ["solve", "answer.json", ["status", "weight", "lowerBound", "terminals", "edges"]],
  ["analyze", "analysis.json", ["vertices", "edges", "terminals"]],
  ["decompose", "decomposition.json", ["width"]],
])("%s still writes every field of %s", async (verb, name, unchanged) => {
  const [stored, written] = [files[name], (await run(verb, "--format", "json")).stdout].map((text) =>
    JSON.parse(text),
  );
  expect(fieldsOf(written)).toEqual(expect.arrayContaining(fieldsOf(stored)));
  for (const key of ["version", ...unchanged]) expect(written).toMatchObject({ [key]: stored[key] });
});

test("a batch keeps the stored results, and solves only the job that they lack", async () => {
  const folder = new Folder({ ...files, "sets.txt": `${files["sets.txt"]}mill,well\n` });
  expect((await folder.batch(...BATCH, "results.jsonl")).stdout).toContain("4 kept");
  expect(folder.results()).toEqual([
    ...parseLines(files["results.jsonl"]),
    expect.objectContaining({ weight: 3 }),
  ]);
});

test("a batch still writes every field of the stored results, under the same keys", async () => {
  const folder = new Folder(files);
  await folder.batch(...BATCH, "new.jsonl");
  const stored = parseLines(files["results.jsonl"]);
  expect(folder.results("new.jsonl")).toMatchObject(
    stored.map(({ instance, key, status }) => ({ instance, key, status })),
  );
  expect(fieldsOf(folder.results("new.jsonl"))).toEqual(expect.arrayContaining(fieldsOf(stored)));
});
