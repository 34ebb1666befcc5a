import { expect, test } from "vitest";
import { Folder, OUTPUT } from "../support/batch-folder.js";

const FILES = {
  "graphs/apart.csv": "source,target,weight\na,b,1\nc,d,1\n",
  "graphs/empty.csv": "",
  "graphs/path.csv": "source,target,weight\na,b,1\nb,c,2\n",
  "ends.txt": "a\nc\n",
};
const BATCH = ["graphs", "--terminals-file", "ends.txt", "--workers", "1", ...OUTPUT];

test("each line records the options, and the size of a graph that could be read", async () => {
  const folder = new Folder(FILES);
  await folder.batch(...BATCH, "--time-limit", "60", "--verbose");
  const options = { terminalsFile: ["ends.txt"], timeLimit: 60, reduce: true, threads: 1 };
  expect(folder.results().map((line) => [line.status, line.graph, line.options])).toEqual([
    ["infeasible", { vertices: 4, edges: 2 }, options],
    ["error", undefined, options],
    ["optimal", { vertices: 3, edges: 2 }, options],
  ]);
});

test("a run with other options names them, and sets the earlier lines aside", async () => {
  const folder = new Folder(FILES);
  await folder.batch(...BATCH, "--time-limit", "60", "--no-reduce", "--forest");
  const earlier = folder.read("results.jsonl");
  const { stderr } = await folder.batch(...BATCH, "--time-limit", "90", "--seed", "1");
  expect(/results.jsonl.old: (.*)/.exec(stderr)[1].split("; ").sort()).toEqual([
    "--forest was given",
    "--no-reduce was given",
    "--seed was not given",
    "--time-limit was 60",
  ]);
  expect(folder.read("results.jsonl.old")).toBe(earlier);
  expect(folder.results().map(({ options }) => options.timeLimit)).toEqual([90, 90, 90]);
});
