import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.ts";
import { Random } from "../../src/graph/random.ts";
import { numberedVertices } from "../../src/model/network.ts";
import { drawDecomposition } from "../../src/view/decomposition-picture.ts";
import { boxAround } from "../../src/view/geometry.ts";
import { placeLabels } from "../../src/view/labels.ts";
import { computeLayout } from "../../src/view/layout/computed.ts";
import { drawTree } from "../../src/view/tree-picture.ts";
import { problemOf } from "../support/problems.js";

function networkOf(vertexCount, edges, terminals, more = {}) {
  const { source, target, weight } = problemOf(vertexCount, edges, terminals).graph;
  return { ...numberedVertices(vertexCount), source, target, weight, scale: 1, terminals, ...more };
}

function gridEdges(side) {
  return Array.from({ length: side * side }, (_, v) => [
    ...((v + 1) % side > 0 ? [[v, v + 1, 1]] : []),
    ...(v + side < side * side ? [[v, v + side, 1]] : []),
  ]).flat();
}

/** Throws unless `svg` is well-formed. Gives, by class, the tooltips and the attributes of the elements. */
function parse(svg) {
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  const [tooltips, shapes, open] = [{}, {}, []];
  const parser = new SaxesParser();
  const add = (table) => (item) => {
    const kind = open.findLast(({ attributes }) => attributes.class)?.attributes.class;
    table[kind] = [...(table[kind] ?? []), item];
  };
  parser.on("opentag", (tag) => open.push(tag) && tag.name === "path" && add(shapes)(tag.attributes));
  parser.on("closetag", () => open.pop());
  parser.on("text", (text) => open.at(-1)?.name === "title" && add(tooltips)(text));
  parser.write(svg).close();
  return { tooltips, shapes, lines: (kind) => shapes[kind][0].d.split("M").length - 1 };
}

const picture = async (network) => drawTree(network, await solve(network));
const STAR = [
  [0, 1, 5],
  [1, 2, 5],
  [0, 2, 5],
  [0, 3, 3],
  [1, 3, 3],
  [2, 3, 3],
];

test("draws the graph, the tree, its terminals and branch points, and its weight", async () => {
  const svg = await picture(networkOf(4, STAR, [0, 1, 2]));
  const { tooltips, lines } = parse(svg);
  expect([lines("graph"), lines("tree")]).toEqual([6, 3]);
  expect(tooltips.terminal).toEqual(["1", "2", "3"]);
  expect(tooltips["branch-point"]).toEqual(["4"]);
  expect(svg).toContain("Weight 9, proven optimal");
  expect(await picture(networkOf(4, STAR, [0, 1, 2]))).toBe(svg);
});

test("does not call an unproven tree optimal", async () => {
  const network = networkOf(4, STAR, [0, 1, 2]);
  const svg = await drawTree(network, { ...(await solve(network)), status: "feasible", lowerBound: 8 });
  expect(svg).toContain("not proven optimal: the lower bound is 8");
});

test.each([
  [false, 1],
  [true, 0.5],
])(
  "keeps the file's coordinates with north up; if geographic is %s, east shrinks to %d",
  async (geographic, share) => {
    const coordinates = Float64Array.of(0, 59, 2, 59, 0, 61, 1, 60);
    const { shapes } = parse(await picture(networkOf(4, STAR, [0, 1, 2], { coordinates, geographic })));
    const [corner, east, north] = shapes.terminal.map(({ transform }) =>
      transform.match(/[\d.]+/g).map(Number),
    );
    expect([east[1], north[0]]).toEqual([corner[1], corner[0]]);
    expect((east[0] - corner[0]) / (corner[1] - north[1])).toBeCloseTo(share, 2);
  },
);

test.each([
  ["a single vertex", networkOf(1, [], [0])],
  [
    "loops, parallel edges and islands",
    networkOf(
      6,
      [
        [0, 0, 1],
        [0, 1, 0],
        [1, 0, 0],
        [2, 3, 1],
        [4, 4, 1],
      ],
      [0, 1],
    ),
  ],
  ["vertices all on one spot", networkOf(4, STAR, [0, 1], { coordinates: new Float64Array(8) })],
  [
    "a vertex without coordinates",
    networkOf(4, STAR, [0, 3], { coordinates: Float64Array.of(0, 0, 1, 0, 2, 0, Number.NaN, Number.NaN) }),
  ],
])("draws %s", async (_, network) => {
  expect(parse(await picture(network)).tooltips.terminal).toHaveLength(network.terminals.length);
});

test("keeps names as text", async () => {
  const names = ['<b>"x"</b>', "a&b", "]]>\u0001", "hub"];
  const naming = { nameOf: (vertex) => names[vertex], vertexNamed: (name) => names.indexOf(name) };
  const { tooltips } = parse(await picture(networkOf(4, STAR, [0, 1, 2], naming)));
  expect(tooltips.terminal).toEqual(['<b>"x"</b>', "a&b", "]]>\ufffd"]);
});

test("shows the tree and its surroundings in a large graph, and says so", async () => {
  const coordinates = new Float64Array(2 * 120 * 120).map((_, i) =>
    i % 2 ? Math.floor(i / 240) : (i / 2) % 120,
  );
  const svg = await picture(networkOf(120 * 120, gridEdges(120), [0, 50], { coordinates }));
  expect(parse(svg).lines("tree")).toBe(50);
  expect(parse(svg).lines("graph")).toBeLessThan(10_000);
  expect(svg).toContain("too large to draw");
});

test("a label steps aside from a line, and is left out where it has no room", () => {
  const frame = { x: 0, y: 0, width: 200, height: 200 };
  const label = { text: "name", at: [100, 100] };
  const upright = [[100, -1e9], label.at];
  expect(placeLabels([label], [], frame)[0].at[0]).toBe(100);
  expect(placeLabels([label], [], frame, [upright])[0].at[0]).toBeGreaterThan(115);
  expect(placeLabels(Array(20).fill(label), [], frame).length).toBeLessThan(9);
});

test("the README's picture is what the command draws", () => {
  const words = ["dist/cli.js", "solve", "examples/lakes.stp", "--format", "svg"];
  expect(execFileSync(process.execPath, words, { encoding: "utf8" })).toBe(
    readFileSync("docs/tree.svg", "utf8"),
  );
});

test("a computed layout unfolds a grid", () => {
  const points = computeLayout(problemOf(400, gridEdges(20), [0]).graph);
  const distance = (u, v) => Math.hypot(points[2 * u] - points[2 * v], points[2 * u + 1] - points[2 * v + 1]);
  const longest = Math.max(...gridEdges(20).map(([u, v]) => distance(u, v)));
  expect(Math.min(distance(0, 399), distance(19, 380))).toBeGreaterThan(10 * longest);
});

test("a computed layout gives a tree a good share of a small-world graph's picture", () => {
  const random = new Random(1);
  const tree = Array.from({ length: 20 }, (_, i) => [i >> 1, i + 1, 1]);
  const others = Array.from({ length: 4000 }, () => [
    random.below(800),
    random.below(1 + random.below(800)),
    1,
  ]);
  const points = computeLayout(problemOf(800, [...tree, ...others], [0]).graph, [...tree.keys()]);
  const size = ({ width, height }) => Math.max(width, height);
  expect(size(boxAround(points.subarray(0, 42)))).toBeGreaterThan(0.5 * size(boxAround(points)));
});

test("a computed layout draws equal small components at one size, and gives most of the room to the largest", () => {
  const islands = Array.from({ length: 40 }, (_, i) => [100 + 2 * i, 101 + 2 * i, 1]);
  const points = computeLayout(problemOf(180, [...gridEdges(10), ...islands], [0]).graph);
  const lengths = islands.map(([u, v]) => Math.abs(points[2 * u] - points[2 * v]));
  expect(Math.max(...lengths)).toBeCloseTo(Math.min(...lengths));
  expect(boxAround(points.subarray(0, 200)).height).toBeGreaterThan(0.7 * boxAround(points).height);
});

test("draws a decomposition's bags, pockets and ports", async () => {
  const edges = [
    [0, 1, 1],
    [1, 2, 1],
    [2, 3, 1],
    [3, 4, 1],
    [2, 4, 1],
    [4, 5, 1],
  ];
  const bags = [
    { parent: -1, core: [0, 1, 5], free: [] },
    { parent: 0, core: [1, 5], free: [2, 3, 4] },
  ];
  const svg = await drawDecomposition(networkOf(6, edges, [0, 5]), problemOf(6, edges, [0, 5]), bags);
  expect(svg).toContain("width 2, with 1 pocket");
  expect(parse(svg).tooltips).toMatchObject({
    pocket: ["3 free vertices"],
    port: ["2"],
    bag: ["1, 2, 6", "2, 6 + 3 free"],
  });
});
