/** The wheel as users get it: built from the source archive, and installed in an empty environment elsewhere. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PROGRAMS } from "../../scripts/programs.mjs";
import { BY_LP, cubeFile, LP_CUBE } from "../support/cube.js";
import { examplesIn, python } from "../support/python.js";
import { workbook } from "../support/workbook.js";

const folder = mkdtempSync(join(tmpdir(), "steiner-wheel-"));
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const installed = join(folder, "env/bin/python");

function run(words, env) {
  const options = { cwd: folder, env: { PATH: dirname(process.execPath), ...env }, encoding: "utf8" };
  return spawnSync(installed, words, options);
}

beforeAll(() => {
  for (const words of [
    ["-m", "build", "--no-isolation", "--skip-dependency-check", "--outdir", folder, "python"],
    ["-m", "venv", join(folder, "env")],
  ]) {
    const { status, output } = python(words, { env: process.env });
    expect(status, output).toBe(0);
  }
  // This also checks that the two packages have one version.
  const wheel = `exact_steiner-${version}-py3-none-any.whl`;
  execFileSync(installed, ["-m", "pip", "install", "--no-index", wheel], { cwd: folder });
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

test("it needs no other Python package, and has its types", () => {
  const code = `import exact_steiner, importlib.resources, importlib.util
print(importlib.util.find_spec("networkx"), importlib.util.find_spec("numpy"))
print((importlib.resources.files(exact_steiner) / "py.typed").is_file())
print(exact_steiner.pcst([[0, 1], [1, 2]], [0, 5, 6], [3, 4]))`;
  expect(run(["-c", code])).toMatchObject({ stdout: "None None\nTrue\n([1, 2], [1])\n", stderr: "" });
});

test("with NetworkX beside it, it runs the README's example", () => {
  const networkx = python(["-c", "import networkx; print(networkx.__path__[0])"]).stdout.trim();
  cpSync(networkx, join(folder, "peers/networkx"), { recursive: true });
  const [{ code, stdout }] = examplesIn("README.md", "python");
  expect(stdout).toContain("hub");
  expect(run(["-c", code], { PYTHONPATH: "peers" })).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("its command has the LP solver", () => {
  const { text, flags } = cubeFile(LP_CUBE);
  writeFileSync(join(folder, "cube.csv"), text);
  const words = ["cube.csv", ...flags, "--algorithm", "branch-and-cut", "--no-reduce", "--format", "json"];
  expect(run(["-m", "exact_steiner", "solve", ...words]).stdout).toMatch(BY_LP);
});

test("its command has the libraries that read workbooks, XML and formulas", () => {
  const rows = [
    ["source", "target", "km"],
    ["a", "b", 2],
  ];
  writeFileSync(join(folder, "roads.xlsx"), workbook({ roads: rows }));
  cpSync("test/formats/fixtures/hub.graphml", join(folder, "hub.graphml"));
  const code = `from exact_steiner import load, solve
print(solve("roads.xlsx", ["a", "b"], weight_formula="3 * km").weight, load("hub.graphml").edge_count)`;
  expect(run(["-c", code])).toMatchObject({ status: 0, stdout: "6 6\n" });
});

test("its command reads a GeoPackage in another coordinate system", () => {
  const convert = ["-t_srs", "EPSG:3035", join(folder, "streets.gpkg"), "examples/streets.geojson"];
  execFileSync(PROGRAMS["gdal-bin"](), convert);
  const { status, stdout, stderr } = run([
    "-m",
    "exact_steiner",
    "solve",
    "streets.gpkg",
    "--format",
    "geojson",
  ]);
  expect(status, stderr).toBe(0);
  expect(stdout).toContain("LineString");
});

test("without Node, it says how to get it", () => {
  const { status, stderr } = run(["-m", "exact_steiner", "--help"], { PATH: folder });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^steiner: Node was not found.*nodejs\.org/);
});
