import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { generateInstance } from "../../src/generate/instance.ts";
import { SHAPES } from "../../src/generate/shapes.ts";
import { writeStp } from "../../src/generate/stp.ts";
import { terminalGroups } from "../../src/graph/groups.ts";
import { readGraph, solve, verify } from "../../src/index.ts";
import { widthOf } from "../../src/structure/decomposition.ts";
import { findJoinedTerminals, maskOf } from "../../src/structure/multiway-cut.ts";
import { findDecompositionFault } from "../../src/structure/validate.ts";
import { Folder } from "../support/batch-folder.js";
import { problemOf } from "../support/problems.js";

const stp = (recipe) => writeStp(recipe, generateInstance(recipe));
const steiner = (folder, line) => folder.start(line.split(" ")).ended;

/** The problem as the solver reads it from the file. */
async function readBack(recipe) {
  const warnings = [];
  const read = await readGraph(stp(recipe), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([]);
  const edges = Array.from(read.source, (source, edge) => [source, read.target[edge], read.weight[edge]]);
  return problemOf(read.vertexCount, edges, read.terminals);
}

/** A bag for each pocket's ports, below an earlier bag that has all of them but one, and a leaf for each pocket. */
function plantedBags({ pockets }) {
  const inner = pockets.map(({ ports }, index) => ({
    parent: pockets
      .slice(0, index)
      .findIndex((earlier) => ports.filter((port) => !earlier.ports.includes(port)).length === 1),
    core: ports,
    free: [],
  }));
  return [
    ...inner,
    ...pockets.map(({ ports, vertices }, parent) => ({ parent, core: ports, free: vertices })),
  ];
}

describe.each(Object.keys(SHAPES))("with %s pockets", (shape) => {
  const sizes = [
    [1, 1],
    [2, 7],
    [5, 12],
    [9, 3],
  ];

  test.each(sizes)("the comment of hubs lists a multiway cut of size %i", async (parameter, pockets) => {
    const recipe = { family: "hubs", parameter, pockets, shape, seed: pockets };
    const problem = await readBack(recipe);
    const listed = new RegExp(`Remark "planted multiway cut of at most ${parameter}: (.*)"`).exec(
      stp(recipe),
    );
    const cut = listed[1].split(",").map((name) => name - 1);
    expect(cut).toHaveLength(parameter);
    expect(problem.terminals).toHaveLength(pockets + 1);
    expect(findJoinedTerminals(problem, maskOf(problem.graph, cut))).toBeUndefined();
    expect(findJoinedTerminals(problem, maskOf(problem.graph, []))).toBeDefined();
  });

  test.each(sizes)("pockets has a K-free decomposition of width %i", async (parameter, pockets) => {
    const recipe = { family: "pockets", parameter, pockets, shape, seed: pockets };
    const bags = plantedBags(generateInstance(recipe));
    expect(findDecompositionFault(await readBack(recipe), bags)).toBeUndefined();
    expect(widthOf(bags)).toBe(parameter);
    expect(stp(recipe)).toContain(`Remark "planted K-free treewidth of at most ${parameter}"`);
  });

  test.each(["hubs", "pockets"])("%s is a connected simple graph", async (family) => {
    const { graph } = await readBack({ family, parameter: 9, pockets: 2, shape, seed: 1 });
    const vertices = Int32Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
    expect(terminalGroups(graph, vertices)).toHaveLength(1);
    const pairs = Array.from(graph.source, (source, edge) => [source, graph.target[edge]].sort());
    expect(new Set(pairs.filter(([a, b]) => a !== b).map(String)).size).toBe(graph.edgeCount);
  });

  test("a seed gives the same bytes in every release", () => {
    const recipe = { parameter: 4, pockets: 3, shape, seed: 7 };
    const text =
      stp({ ...recipe, family: "hubs" }) +
      stp({ ...recipe, family: "pockets", prizes: { low: 1, high: 99 } });
    expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe(DIGESTS[shape]);
  });
});

/** People cite instances by their command, so these must not change. */
const DIGESTS = {
  grid: "01fe02f4fce971c4",
  cube: "9a38ebfb5d7c2fc7",
  mesh: "678235d025fcbd3b",
  incidence: "3a37ac93413fe18d",
};

test("another seed gives another graph, and prizes leave the graph as it is", () => {
  const recipe = { family: "pockets", parameter: 3, pockets: 40, shape: "incidence", seed: 1 };
  const plain = generateInstance(recipe);
  expect(generateInstance({ ...recipe, seed: 2 }).edges).not.toEqual(plain.edges);
  const { prizes, ...rest } = generateInstance({ ...recipe, prizes: { low: 5, high: 7 } });
  expect(rest).toEqual(plain);
  expect(new Set(prizes)).toEqual(new Set([5, 6, 7]));
});

test("the solver pays small prizes, and joins all vertices whose prizes are large", async () => {
  const recipe = { family: "hubs", parameter: 3, pockets: 5, shape: "incidence", seed: 0 };
  const solved = async (prizes) => {
    const graph = await readGraph(stp({ ...recipe, prizes }));
    const solution = await solve(graph);
    expect(await verify(graph, solution)).toMatchObject({ valid: true });
    return solution.objective;
  };
  expect(await solved({ low: 10, high: 10 })).toBe(50);
  expect(await solved({ low: 1e5, high: 1e6 })).toBe(await solved(undefined));
});

test("the command in the file's comment writes the file again", async () => {
  const folder = new Folder();
  const first = await steiner(folder, "generate hubs --pockets 3 --prizes 500 -s 4294967295");
  const [, command] = /^Creator "steiner (.*)"$/m.exec(first.stdout);
  expect(command).toBe(
    "generate hubs --parameter 4 --pockets 3 --shape grid --prizes 500-500 --seed 4294967295",
  );
  expect(await steiner(folder, `${command} -o again.stp`)).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect(folder.read("again.stp")).toBe(first.stdout);
});

test.each([
  ["trees", "hubs, pockets"],
  ["hubs --parameter 0", "from 1 to 30"],
  ["hubs --pockets 1e9", "from 1 to 10000"],
  ["hubs --shape ball", "grid, cube, mesh, incidence"],
  ["hubs --prizes 9-3", "such as 100-900"],
  ["hubs --prizes 0.5", "such as 100-900"],
  ["hubs --seed 4294967296", "from 0 to 4294967295"],
  ["hubs -o missing/a.stp", "missing/a.stp: cannot write"],
])("generate %s is refused", async (words, cause) => {
  const run = await steiner(new Folder(), `generate ${words}`);
  expect(run).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
