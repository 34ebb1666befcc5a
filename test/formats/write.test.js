import fc from "fast-check";
import { expect, test } from "vitest";
import { readGraph, solve, verify, writeTree } from "../../src/index.ts";
import { csv, fixture, solveFile } from "../support/files.js";

const AWKWARD = [
  "__proto__",
  "=1+1",
  "'=1",
  "<b>x</b>",
  "007",
  "7",
  "-1",
  "+1",
  "# 1",
  "%",
  "a,b",
  'a"b',
  "a;b",
  "a\nb",
  "a\tb",
  "a\\",
  "&amp;",
  "source",
  "target",
  "weight",
  "😀",
  "1,5",
  "{}",
];

/** A table does not keep the padding around a name, and equivalent spellings are one name. */
const text = fc
  .oneof(
    fc.constantFrom(...AWKWARD),
    fc.string({ minLength: 1 }),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 }),
  )
  .map((name) => name.trim().normalize())
  .filter((name) => name !== "");
const weight = fc.oneof(
  fc.nat(5000),
  fc.nat(5e6).map((value) => value / 1000),
  fc.double({ min: 1e-9, max: 1e6, noNaN: true }),
);

/** Every vertex is a terminal, so the tree is its own answer. */
const tree = fc
  .uniqueArray(fc.record({ id: text, up: fc.nat(), weight, note: text }), {
    minLength: 2,
    maxLength: 7,
    selector: ({ id }) => id,
  })
  .map((items) => ({
    nodes: items.map(({ id, note }, i) => ({ id, note, lon: i / 8, lat: 50 - (i * i) / 16 })),
    edges: items
      .slice(1)
      .map(({ id, up, weight, note }, i) => ({ source: id, target: items[up % (i + 1)].id, weight, note })),
    terminals: items.map(({ id }) => id),
  }));

const QUICK = { algorithm: "dreyfus-wagner", reduce: false, threads: 1 };
const RUNS = { seed: 6, numRuns: Number(process.env.ROUND_TRIPS ?? 200) };

test.each(["csv", "tsv", "graphml", "node-link", "json"])(
  "a tree written as %s reads back the same",
  async (format) => {
    const property = fc.asyncProperty(tree, async (input) => {
      const solution = await solve(input, QUICK);
      const back = await solveFile(await writeTree(input, solution, format), {
        ...QUICK,
        terminals: input.terminals,
      });
      const plain = ({ edges }) => edges.map(({ source, target, weight }) => [source, target, weight]);
      expect(plain(back)).toEqual(plain(input));
      if (format === "json") return;
      expect(input.edges.map((_, edge) => back.graph.edgeAttributes(edge).note)).toEqual(
        input.edges.map(({ note }) => note),
      );
      if (format.endsWith("sv")) return;
      for (const { id, ...attributes } of input.nodes)
        expect(back.graph.vertexAttributes(back.graph.vertexNamed(id))).toEqual({
          ...attributes,
          terminal: true,
        });
    });
    await fc.assert(property, RUNS);
  },
);

test("a tree written as GeoJSON reads back with its weights, attributes and terminals", async () => {
  const property = fc.asyncProperty(tree, async (input) => {
    const solution = await solve(input, QUICK);
    const back = await solveFile(await writeTree(input, solution, "geojson"), { ...QUICK, weight: "weight" });
    expect(back.edges.map(({ index, weight }) => ({ ...back.graph.edgeAttributes(index), weight }))).toEqual(
      input.edges,
    );
    expect(back.terminals).toEqual(input.nodes.map(({ lon, lat }) => `${lon}/${lat}`));
  });
  await fc.assert(property, RUNS);
});

test.each(["pace", "json"])("an answer written as %s verifies", async (format) => {
  const property = fc.asyncProperty(tree, async (input) => {
    const solution = await solve(input, QUICK);
    expect(await verify(input, await writeTree(input, solution, format))).toEqual({
      valid: true,
      weight: solution.weight,
    });
  });
  await fc.assert(property, RUNS);
});

async function written(content, options, format) {
  const solution = await solveFile(content, options);
  return writeTree(solution.graph, solution, format);
}

test("names that look like code stay text", async () => {
  const args = [csv("__proto__,=1+1,1; =1+1,<b>x</b>,1"), { terminals: ["__proto__", "<b>x</b>"] }];
  expect(await written(...args, "csv")).toBe(csv("__proto__,'=1+1,1; '=1+1,<b>x</b>,1"));
  expect(await written(...args, "graphml")).not.toContain("<b>");
  expect(await written(...args, "dot")).toContain('"=1+1" -- "<b>x</b>" ["label"="1", "weight"="1"];');
});

test("DOT gets no link, image or open quote from a user's text", async () => {
  const input = {
    edges: [{ source: 'a"\\', target: "b", weight: 1, URL: "x", image: "y" }],
    terminals: ['a"\\', "b"],
  };
  expect(await writeTree(input, await solve(input), "dot")).toContain(
    String.raw`"a\"\\" -- "b" ["label"="1", "weight"="1", "URL_"="x", "image_"="y"];`,
  );
});

test("the user's attributes survive where their names are ours", async () => {
  const content = "gene1,gene2,weight,source\nA,B,0.75,=HYPERLINK(1)\n";
  const options = { source: "gene1", target: "gene2", terminals: ["A", "B"], weightTransform: "one-minus" };
  expect(await written(content, options, "csv")).toBe(
    "source,target,steiner_weight,weight,source_\nA,B,0.25,0.75,'=HYPERLINK(1)\n",
  );
});

test("GeoJSON follows an edge's well-known text, and keeps a projected system", async () => {
  const graph = {
    graph: { crs: "EPSG:32632" },
    nodes: [
      { id: "a", x: 500, y: 900 },
      { id: "b", x: 700, y: 900 },
    ],
    links: [{ source: "a", target: "b", length: 3, geometry: "LINESTRING (500 900, 600 950, 700 900)" }],
  };
  const { crs, features } = JSON.parse(
    await written(JSON.stringify(graph), { terminals: ["a", "b"] }, "geojson"),
  );
  expect(crs.properties.name).toBe("EPSG:32632");
  expect(features[0].geometry.coordinates).toEqual([
    [500, 900],
    [600, 950],
    [700, 900],
  ]);
});

test("GraphML keeps the declared types, also where a value is blank", async () => {
  const types = { lanes: "int", width: "float", code: "string", lit: "boolean" };
  const keys = Object.entries(types).map(([name, type]) => `attr.name="${name}" attr.type="${type}"`);
  const edge = (ends, ...values) =>
    `<edge source="${ends[0]}" target="${ends[1]}">${values.map((value, i) => `<data key="${i}">${value}</data>`).join("")}</edge>`;
  const graph = `<graph>${edge("ab", 2, 3, 4, 1)}${edge("bc", "", "", 5, "")}</graph>`;
  const content = `<graphml>${keys.map((key, i) => `<key id="${i}" for="edge" ${key}/>`).join("")}${graph}</graphml>`;
  const tree = await written(content, { terminals: ["a", "c"], unweighted: true }, "graphml");
  for (const key of keys) expect(tree).toContain(key);
});

test("a column of decimals is a double in GraphML, even where they are whole", async () => {
  expect(await written("u,v,weight,width\na,b,1,3.0\n", { terminals: ["a", "b"] }, "graphml")).toContain(
    'attr.name="width" attr.type="double"',
  );
});

test("a lone terminal is written as a vertex without edges", async () => {
  const { nodes, edges } = JSON.parse(await written(csv("a,b,1"), { terminals: ["a"] }, "node-link"));
  expect([nodes, edges]).toEqual([[{ id: "a", terminal: true }], []]);
});

test("what cannot be written is refused", async () => {
  await expect(written(fixture("hub.stp"), {}, "geojson")).rejects.toThrow(/no coordinates/);
  await expect(written('{"edges":[["a\\u0001","b"]]}', { terminals: ["a\x01"] }, "graphml")).rejects.toThrow(
    /XML cannot/,
  );
  await expect(written(fixture("hub.stp"), {}, "constructor")).rejects.toThrow(/expected one of/);
  const other = await readGraph(fixture("hub.csv"));
  await expect(writeTree(other, await solveFile(fixture("hub.stp")), "csv")).rejects.toThrow(
    /not one of this graph/,
  );
});
