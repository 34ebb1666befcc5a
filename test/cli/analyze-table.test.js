import { expect, test } from "vitest";
import { Folder } from "../support/batch-folder.js";
import { problemOf } from "../support/problems.js";
import { stpOf } from "../support/stp.js";

const ring = (size) => Array.from({ length: size }, (_, vertex) => [vertex, (vertex + 1) % size, 1]);
const FILES = {
  "suite/a,b.stp": stpOf(problemOf(6, ring(6), [0, 2, 4])),
  "suite/path.stp": stpOf(problemOf(4, ring(4).slice(0, 3), [0, 3])),
};
const HEAD =
  "instance,vertices,edges,terminals,multiwayCutLower,multiwayCutUpper,eliminationDistanceLower," +
  "eliminationDistanceUpper,kFreeTreewidthLower,kFreeTreewidthUpper,treewidthLower,treewidthUpper,engine,stoppedBy,error";

function setUp(more) {
  const folder = new Folder({ ...FILES, ...more });
  return { folder, analyze: (line) => folder.start(["analyze", ...line.split(" ")]).ended };
}

test("a folder gives CSV in a pipe, with a row for each file", async () => {
  const { code, stdout } = await setUp().analyze("suite");
  expect([code, ...stdout.split("\n")]).toEqual([
    0,
    HEAD,
    expect.stringMatching(/^"suite\/a,b.stp",6,6,3,2,2,3,3,2,2,2,2,[a-z-]+,,$/),
    expect.stringMatching(/^suite\/path.stp,4,3,2,1,1,2,2,1,1,1,1,[a-z-]+,,$/),
    "",
  ]);
});

test("one file gives the same table if the output's extension asks for it", async () => {
  const { folder, analyze } = setUp();
  await analyze("suite/path.stp -o one.tsv");
  expect(folder.read("one.tsv").replaceAll("\t", ",")).toContain(`${HEAD}\nsuite/path.stp,4,3,2,`);
});

test("a bad file costs only its row, and decides the exit code", async () => {
  const { analyze } = setUp({ "apart.stp": stpOf(problemOf(3, [[0, 1, 1]], [0, 2])) });
  const { code, stdout, stderr } = await analyze("gone.stp apart.stp suite/path.stp --reduced --format json");
  expect(JSON.parse(stdout)).toMatchObject([
    { instance: "gone.stp", vertices: null, error: expect.stringContaining("no such file") },
    { instance: "apart.stp", error: expect.any(String) },
    { instance: "suite/path.stp", originalVertices: 4, originalEdges: 3, vertices: 0, error: null },
  ]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^steiner: gone.stp: .*\nsteiner: apart.stp: /)]);
  expect((await analyze("apart.stp suite --reduced")).code).toBe(4);
});

test("the text forms show the sizes before and after the reductions", async () => {
  const { analyze } = setUp();
  expect((await analyze("suite --reduced --format text")).stdout).toMatch(
    /^suite\/path.stp +0 of 4 +0 of 3 +0 of 2 +0 +0 +0 +0 +none$/m,
  );
  expect((await analyze("suite/path.stp --reduced --format text")).stdout).toMatch(
    /^Vertices +0 of 4\n.*the reductions solve the instance\n$/s,
  );
});

test("the table never replaces a file of the folder", async () => {
  const graph = "source,target,weight\na,b,1\n";
  const { folder, analyze } = setUp({ "suite/roads.csv": graph });
  const run = await analyze("suite -o suite/roads.csv");
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("would replace an input") });
  expect(folder.read("suite/roads.csv")).toBe(graph);
});
