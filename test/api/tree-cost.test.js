import { expect, test } from "vitest";
import { readGraph, solve, verify, writeTree } from "../../src/index.ts";
import { drawTree } from "../../src/view/tree-picture.ts";
import { Folder } from "../support/batch-folder.js";

const TABLE = "protein1\tprotein2\tcost\nA\tB\t0.2\nB\tC\t0.3\nC\tD\t1.4\nD\tE\t0.1\n";
const options = { prizes: { A: 2, C: 1, E: 3 }, treeCost: 1 };

test("every format names a vertex that is a tree by itself", async () => {
  const graph = await readGraph(TABLE);
  const forest = await solve(graph, options);
  expect(forest).toMatchObject({ objective: 2.5, weight: 0.5, trees: 2, vertices: ["A", "B", "C", "E"] });
  const signs = {
    pace: "\nE\n",
    text: "\n  E\n",
    csv: "\nE,,",
    graphml: '<node id="E">',
    "node-link": '{"id":"E"',
    dot: '\n  "E" [',
  };
  for (const [format, sign] of Object.entries(signs))
    expect(await writeTree(graph, forest, format)).toContain(sign);
  expect(await drawTree(graph, forest)).toMatch(/>E<.*2 trees have|2 trees have.*>E</s);
});

test("a map has a point for a member of a group that is a tree by itself", async () => {
  const nodes = ["a", "b", "c"].map((id, x) => ({ id, x, y: 0 }));
  const graph = {
    nodes,
    edges: [
      ["a", "b", 9],
      ["b", "c", 9],
    ],
  };
  const forest = await solve(graph, { terminals: ["a"], groups: [["b", "c"]], treeCost: 1 });
  expect(JSON.parse(await writeTree(graph, forest, "geojson")).features).toHaveLength(2);
});

test("verify counts the trees", async () => {
  const graph = await readGraph(TABLE);
  expect(await verify(graph, "VALUE 2.5\nE\nA B\nB C\n", options)).toEqual({
    valid: true,
    weight: 0.5,
    objective: 2.5,
  });
  expect((await verify(graph, "VALUE 1.5\nE\nA B\nB C\n", options)).reason).toContain("objective is 2.5");
  expect((await verify(graph, "VALUE 2.5\nE\nA B\nB C\n", { prizes: options.prizes })).valid).toBe(false);
});

test("arcs need no root where trees have a cost, and one tree cannot have two starts", async () => {
  const graph = await readGraph("A\tB\t1\tD\nC\tB\t2\tD\nD\tC\t1\tU\n", { directed: true, weight: "3" });
  const posed = { terminals: ["A", "B", "C", "D"], treeCost: 10 };
  expect(await solve(graph, posed)).toMatchObject({ objective: 22, trees: 2 });
  expect((await verify(graph, "VALUE 14\nA B\nC B\nD C\n", posed)).valid).toBe(false);
});

test.each(["forest", "leaves"])("a tree cost is refused with %s", async (shape) => {
  await expect(solve([["a", "b", 1]], { terminals: ["a"], treeCost: 1, [shape]: true })).rejects.toThrow(
    "a tree cost",
  );
});

test("the hub penalty counts every vertex, and each neighbour once", async () => {
  const edges = [
    ["a", "h", 1],
    ["h", "a", 4],
    ["h", "h", 1],
    ["h", "b", 1],
    ["h", "c", 1],
    ["b", "c", 9],
  ];
  const graph = { nodes: ["a", "b", "c", "h", "alone"], edges };
  const posed = { terminals: ["a", "b"], hubPenalty: 8 };
  // N is 5, and the degrees of a, b and h are 1, 2 and 3.
  const tree = await solve(graph, posed);
  expect(tree.edges.map(({ weight }) => weight)).toEqual([
    1 + (8 * 3) / (3 * 1 + 3),
    1 + (8 * 6) / (2 * 1 + 6),
  ]);
  expect(await verify(graph, tree, posed)).toEqual({ valid: true, weight: 12 });
  const declared = await readGraph("SECTION Graph\nNodes 9000000\nEdges 1\nE 1 2 1\nEND\nEOF\n");
  expect((await solve(declared, { terminals: [1, 2], hubPenalty: 8999998 ** 2 + 1 })).weight).toBe(2);
});

test("a batch takes both flags", async () => {
  const folder = new Folder({
    "net.tsv": TABLE,
    "prizes.tsv": "name\tprize\ttype\nA\t2\tTF\nC\t1\tTF\nE\t3\tTF\n",
  });
  const { stdout } = await folder.batch(
    "net.tsv",
    "--prizes-file",
    "prizes.tsv",
    "--tree-cost",
    "1",
    "--hub-penalty",
    "0.2",
  );
  expect(JSON.parse(stdout)).toMatchObject({ objective: 2.65, trees: 2 });
});
