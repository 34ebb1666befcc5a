import { expect, test, vi } from "vitest";
import { analyze, readGraph, solve } from "../../src/index.ts";
import { failureOf } from "../support/files.js";
import { posed } from "../support/posed.js";

const GRAPH = {
  nodes: [
    { id: "mill", gain: 5, fee: 0.1 },
    { id: "farm", gain: "-0.2", fee: 0.1 },
    { id: "school", fee: null, kind: "big", loss: -1 },
  ],
  edges: [
    ["mill", "farm", 1],
    ["farm", "school", 2],
  ],
};
const edges = ["mill-farm 1", "farm-school 2"];

test("options that are absent leave no part", async () => {
  expect(await posed(GRAPH, { terminals: ["mill"], maximize: false, directed: false })).toEqual({
    edges,
    terminals: ["mill"],
  });
});

test.each([
  [{ mill: 3, farm: -1 }],
  [
    new Map([
      ["mill", 3],
      ["farm", -1],
    ]),
  ],
  [
    [
      ["mill", 1],
      ["farm", -4],
      ["mill", 3],
      ["farm", -1],
    ],
  ],
])("prizes may be an object, a Map or pairs: %#", async (prizes) => {
  expect(await posed(GRAPH, { prizes })).toEqual({
    edges,
    terminals: [],
    prize: { mill: 3 },
    vertexWeight: { farm: 1 },
  });
});

test("all parts combine", async () => {
  const options = { prizeAttribute: "gain", prizes: { school: 1.1 }, vertexWeight: "fee", maximize: true };
  expect(
    await posed(GRAPH, {
      ...options,
      root: "mill",
      directed: true,
      terminals: ["farm"],
      groups: [new Set(["farm", "school"])],
    }),
  ).toEqual({
    edges: ["mill>farm 1", "farm>school 2"],
    terminals: ["farm", "mill"],
    root: "mill",
    prize: { mill: 5, school: 1.1 },
    vertexWeight: { mill: 0.1, farm: 0.3 },
    groups: [["farm", "school"]],
    maximize: true,
  });
});

test("skipMissing leaves out unknown names, and lists them", async () => {
  const onWarning = vi.fn();
  const options = { prizes: { mill: 1, inn: 2 }, groups: [["farm", "barn"]], skipMissing: true, onWarning };
  expect(await posed(GRAPH, options)).toMatchObject({
    prize: { mill: 1 },
    groups: [["farm"]],
    missing: ["inn", "barn"],
  });
  expect(onWarning.mock.calls.join()).toMatch(/prizes.*inn.*groups.*barn/);
});

test.each([
  [{ prizes: { mill: 1, shcool: 2 } }, /"shcool" has a prize .*did you mean "school".*--skip-missing/],
  [{ prizes: { inn: 2 }, skipMissing: true }, /"inn" has a prize .* names such as "mill"/],
  [{ prizes: { mill: "3" } }, /prize of "mill" is "3"; expected a number/],
  [{ prizes: { mill: NaN } }, /expected a number/],
  [{ prizes: [3, 4] }, /expected \[name, number\]/],
  [{ prizes: { mill: 1e15 }, prizeFactor: 100 }, /beyond exact/],
  [{ prizes: { mill: 1 }, prizeFactor: -1 }, /0 or more/],
  [{ prizeFactor: 2 }, /--prize-factor needs prizes/],
  [{ maximize: true }, /--maximize needs prizes/],
  [{ prizeAttribute: "gian" }, /did you mean "gain"/],
  [{ prizeAttribute: "kind" }, /"big" of "school" is not a number/],
  [{ vertexWeight: "loss" }, /"-1" of "school" is negative/],
  [{ root: "mil" }, /root "mil" is not in the graph \(did you mean "mill"/],
  [{ directed: true }, /needs a root/],
  [{ directed: true, undirected: true, root: "mill" }, /not both/],
  [{ groups: [["mill"], []] }, /group 2 is empty/],
  [{ groups: [["mill"], ["inn"]], skipMissing: true }, /group 2 is empty/],
  [{ groups: [["mill", "fram"]] }, /did you mean "farm"/],
  [{ groups: ["mill"] }, /expected a list of names/],
])("%j is refused", async (options, cause) => {
  const error = await failureOf(solve(GRAPH, options));
  expect(error.message).toMatch(cause);
  expect(error.name).toBe("InputError");
});

const graphml = (kind) =>
  `<graphml><graph edgedefault="${kind}"><node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"/><edge source="3" target="2"/></graph></graphml>`;
const ARCS = ["1>2 1", "3>2 1"];

test.each([
  ["an edge list", "1,2,1\n3,2,1\n", ARCS],
  ["a column of other types", "source,target,type\n1,2,binds\n3,2,inhibits\n", ARCS],
  ["a column of directions", "from,to,oneway\n1,2,no\n2,3,-1\n", ["1-2 1", "3>2 1"]],
  ["costs for the way back", "source,target,cost,reverse_cost\n1,2,1,1\n2,3,-1,1\n", ["1-2 1", "3>2 1"]],
  ["SIF", "1 pp 2\n3 pp 2\n", ARCS],
  ["lists of neighbours", "1: 2\n3: 2\n", ARCS],
  ["NetworkX's dictionaries", "1 2 {'weight': 1}\n3 2 {'weight': 1}\n", ARCS],
  ["half a matrix", ",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,0,0\n", ["1>2 1", "2>3 1"]],
  ["DIMACS", "p sp 3 2\na 1 2 1\na 3 2 1\n", ARCS],
  ["Pajek", "*Vertices 3\n*Arcs\n3 2 1\n*Edges\n1 2 1\n", ["3>2 1", "1-2 1"]],
  ["Matrix Market", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n3 2 1\n", ARCS],
  ["GML", "graph [ directed 1 edge [ source 1 target 2 ] edge [ source 3 target 2 ] ]", ARCS],
  ["GraphML", graphml("directed"), ARCS],
  ["undirected GraphML", graphml("undirected"), ["1-2 1", "3-2 1"]],
  ["JSON", '{"links": [[1, 2], [3, 2]]}', ARCS],
  ["undirected JSON", '{"directed": false, "links": [[1, 2], [3, 2]]}', ["1-2 1", "3-2 1"]],
])("directed follows the arcs of %s", async (_, text, expected) => {
  expect((await posed(text, { directed: true, root: 1 })).edges).toEqual(expected);
});

test("directed may be given after the graph was read", async () => {
  const graph = await readGraph("a,b,1\nb,c,1\nc,a,1\n");
  expect((await solve(graph, { directed: true, root: "a", terminals: ["c"] })).weight).toBe(2);
  expect((await solve(graph, { terminals: ["a", "c"] })).weight).toBe(1);
});

test("forbidding one of two opposite arcs makes directions count", async () => {
  await expect(posed("p sp 2 2\na 1 2 1\na 2 1 1\n", { forbid: "source == 1" })).rejects.toThrow(
    /no arc back; --directed/,
  );
});

test("on a map, oneway gives directions, and points with a prize are optional", async () => {
  const feature = (type, coordinates, properties) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const features = [
    feature(
      "LineString",
      [
        [500, 0],
        [501, 0],
      ],
      { oneway: "no" },
    ),
    feature(
      "LineString",
      [
        [501, 0],
        [503, 0],
      ],
      { oneway: -1 },
    ),
    feature("Point", [500, 0], { name: "plant" }),
    feature("Point", [501, 0], { name: "clinic" }),
    feature("Point", [503, 1], { revenue: 4 }),
    feature("Point", [503, -1], { revenue: 3 }),
  ];
  const options = { directed: true, root: "plant", prizeAttribute: "revenue" };
  expect(await posed(JSON.stringify({ type: "FeatureCollection", features }), options)).toEqual({
    edges: ["500/0-501/0 1", "503/0>501/0 2"],
    terminals: ["500/0", "501/0"],
    root: "500/0",
    prize: { "503/0": 7 },
  });
});

test("analyze counts vertices with a prize as terminals", async () => {
  expect((await analyze(GRAPH, { terminals: ["mill"], prizes: { school: 2, farm: -1 } })).terminals).toBe(2);
});
