/** The planner's flags in each verb, on the town of the guide. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Folder, ROOT } from "../support/batch-folder.js";

const layer = (name) => join(ROOT, "examples/town", `${name}.geojson`);
const [STREETS, BUILDINGS, PLANT] = ["streets", "buildings", "plant"].map(layer);
const FLAGS = ["--terminals-file", BUILDINGS, "--root-file", PLANT, "--candidates", "2"];

async function run(folder, ...words) {
  const { code, stdout, stderr } = await folder.start(words).ended;
  expect(code, stderr).toBe(0);
  return stdout;
}

test("verify, batch and view take the flags of solve", async () => {
  const folder = new Folder();
  await run(folder, "solve", STREETS, ...FLAGS, "--output", "tree.json");
  const { weight, customers } = JSON.parse(folder.read("tree.json"));
  expect(await run(folder, "verify", STREETS, "tree.json", ...FLAGS)).toContain(`${weight}`);
  expect(JSON.parse(await run(folder, "batch", STREETS, ...FLAGS))).toMatchObject({ weight, customers });
  expect(await run(folder, "view", STREETS, ...FLAGS)).toContain("rootPoint");
});

test("the picture has the buildings, the plant and the service lines", async () => {
  const options = [...FLAGS, "--prizes-file", "prizes.csv", "--format", "svg"];
  const svg = await run(new Folder({ "prizes.csv": "Farm,1\n" }), "solve", STREETS, ...options);
  const shapes = (kind) => new RegExp(`<g class="${kind}".*?</g>`, "s").exec(svg)[0].match(/<title>/g).length;
  expect(["served-building", "unserved-building", "plant"].map(shapes)).toEqual([7, 1, 1]);
  expect(svg).toContain('class="service"');
});

test("files in different systems add up, and GDAL converts the result", async () => {
  const folder = new Folder();
  const ogr2ogr = (...words) => execFileSync("ogr2ogr", words, { cwd: folder.path, timeout: 30_000 });
  ogr2ogr("-t_srs", "EPSG:3857", "-where", "use = 'public'", "public.gpkg", BUILDINGS);
  ogr2ogr("-t_srs", "EPSG:4326", "-where", "use <> 'public'", "private.shp", BUILDINGS);
  const parts = ["--terminals-file", "public.gpkg", "--terminals-file", "private.shp", ...FLAGS.slice(2)];
  const weigh = async (flags) =>
    JSON.parse(await run(folder, "solve", STREETS, ...flags, "--format", "json")).weight;
  expect(await weigh(parts)).toBeCloseTo(await weigh(FLAGS), 1);
  await run(folder, "solve", STREETS, ...parts, "--output", "plan.gpkg");
  ogr2ogr("-where", "served = 1", "served.geojson", "plan.gpkg", "polygons");
  expect(JSON.parse(folder.read("served.geojson")).features).toHaveLength(9);
});
