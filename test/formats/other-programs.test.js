// What we write, opened by the programs that users open it with; and what those programs write, read by us.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PROGRAMS } from "../../scripts/programs.mjs";
import { writeTree } from "../../src/index.ts";
import { solveFile } from "../support/files.js";

const folder = mkdtempSync(join(tmpdir(), "steiner-programs-"));
afterAll(() => rmSync(folder, { recursive: true }));

const [python, ogr2ogr, dot] = ["python3-networkx", "gdal-bin", "graphviz"].map((name) => PROGRAMS[name]());

/** The program's output. It must succeed without a warning. */
function run(program, words, input) {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: folder, input, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const networkx = (code, input) =>
  run(python, ["-W", "ignore", "-c", `import json, sys, networkx as nx\n${code}`], input).trim();

async function written(content, options, format) {
  const solution = await solveFile(content, options);
  return writeTree(solution.graph, solution, format);
}

const terminals = ["a", "c"];
const TABLE = "source,target,weight,lanes,limit,zip,note\na,b,1.5,2,inf,007,5\nb,c,2,NA,nan,120,x\n";

test("NetworkX gets a table's numeric columns as numbers from GraphML", async () => {
  const code = "print([data for *_, data in sorted(nx.read_graphml(sys.stdin.buffer).edges(data=True))])";
  expect(networkx(code, await written(TABLE, { terminals }, "graphml"))).toBe(
    "[{'weight': 1.5, 'lanes': 2, 'limit': inf, 'zip': '007', 'note': '5'}, {'weight': 2.0, 'limit': nan, 'zip': '120', 'note': 'x'}]",
  );
});

test("decimal commas become numbers too", async () => {
  const table = "source;target;weight;width\na;b;1,5;3,1\nb;c;2;4\n";
  const { edges } = JSON.parse(await written(table, { terminals }, "node-link"));
  expect(edges.map(({ width }) => width)).toEqual([3.1, 4]);
});

test("the types of NetworkX's GraphML survive a round trip", async () => {
  const graph = `data = dict(weight=2.0, code="12", count=3, big=2**62 + 1, top=float("-inf"), far=1e300, lit=True)
G = nx.Graph([("a", "c", data)])
G.nodes["a"].update(height=4.0)\n`;
  const tree = await written(
    networkx(`${graph}nx.write_graphml(G, sys.stdout.buffer)`),
    { terminals },
    "graphml",
  );
  const compare = `T = nx.read_graphml(sys.stdin.buffer)
print(repr(T.edges["a", "c"]) == repr(data), T.nodes["a"]["height"])`;
  expect(networkx(graph + compare, tree)).toBe("True 4.0");
});

test("NetworkX opens node-link data with its defaults, under either name of the edges", async () => {
  const text = await written(TABLE, { terminals }, "node-link");
  expect(networkx('print(nx.node_link_graph(json.load(sys.stdin)).size("weight"))', text)).toBe("3.5");
  const { edges, links } = JSON.parse(text);
  expect([edges.length, edges]).toEqual([2, links]);
});

test("what NetworkX writes is read", async () => {
  networkx(`G = nx.MultiGraph()
G.add_weighted_edges_from([("a", "Köln Süd", 1), ("Köln Süd", "c", 2.5), ("a", "c", 4), ("a", "c", 5)], kind="a road")
for kind in "gexf", "pajek", "gml", "graphml": getattr(nx, "write_" + kind)(G, kind)`);
  for (const kind of ["gexf", "pajek", "gml", "graphml"]) {
    const { weight, edges } = await solveFile(readFileSync(join(folder, kind)), { terminals });
    expect([weight, edges[0].target]).toEqual([3.5, "Köln Süd"]);
  }
});

test.each([
  [{ id: 7 }, {}, { id: 7 }],
  [{}, { id: 7 }, { id: 7 }],
  [{}, { fid: 7, geom: "a" }, { fid_: 7, geom_: "a" }],
  [{}, { FID: "x7", Source: "a", Name: "b", name: "c" }, { FID_: "x7", Source_: "a", Name: "b", name_: "c" }],
])("GDAL makes a GeoPackage of the segments of a line with %o and %o", async (own, properties, columns) => {
  const feature = (type, coordinates) => ({
    type: "Feature",
    ...own,
    properties,
    geometry: { type, coordinates },
  });
  const line = [0, 1, 2].map((x) => [x, 50]);
  const features = [feature("LineString", line), feature("Point", line[0]), feature("Point", line[2])];
  const map = JSON.stringify({ type: "FeatureCollection", features });
  writeFileSync(join(folder, "tree.geojson"), await written(map, {}, "geojson"));
  rmSync(join(folder, "tree.gpkg"), { force: true });
  run(ogr2ogr, ["tree.gpkg", "tree.geojson"]);
  const back = JSON.parse(run(ogr2ogr, ["-f", "GeoJSONSeq", "/vsistdout/", "tree.gpkg"]).split("\n")[1]);
  expect(back.properties).toMatchObject({ source: "1/50", target: "2/50", ...columns });
});

test("Graphviz draws the same picture whatever the user's attributes are", async () => {
  const picture = async (attributes) => {
    const nodes = terminals.map((id) => ({ id, ...attributes }));
    const graph = JSON.stringify({ nodes, edges: [{ source: "a", target: "c", weight: 2, ...attributes }] });
    return run(dot, ["-Tsvg"], await written(graph, { terminals }, "dot"));
  };
  const styles = {
    style: "invis",
    color: "brick",
    width: 9,
    penwidth: 9,
    dir: "both",
    xlabel: "x",
    tooltip: "t",
  };
  expect(await picture({ ...styles, geometry: "1 2, ".repeat(9000) })).toBe(await picture({}));
});

test.each([0, 0.25, 4e9, 1e15])("Graphviz draws a tree with edges of weight %d", async (weight) => {
  const edges = ["ab", "bc", "bd", "de"].map((ends) => [...ends, weight]);
  const text = await written(JSON.stringify({ edges }), { terminals: [..."ace"] }, "dot");
  expect(run(dot, ["-Tsvg"], text).split(`>${weight}</text>`)).toHaveLength(5);
});
