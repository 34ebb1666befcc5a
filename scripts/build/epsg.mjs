// dist/epsg.cjs: the PROJ definition of each EPSG code, a line each, gzipped and in base64.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";

const require = createRequire(import.meta.url);

/**
 * `epsg-index` has the newer codes. `proj4-list` goes first where it has a code, because it describes a datum by
 * parameters where the other names a grid file that we do not have.
 */
export function buildEpsgTable() {
  const definitions = new Map();
  const index = JSON.parse(readFileSync(require.resolve("epsg-index/all.json"), "utf8"));
  for (const { code, proj4 } of Object.values(index)) if (proj4) definitions.set(code, proj4);
  for (const [name, definition] of Object.values(require("proj4-list")))
    if (definition) definitions.set(name.replace("EPSG:", ""), definition);
  const lines = [...definitions].map(([code, definition]) => {
    const angles = index[code]?.unit === "grad" ? " +units=grad" : "";
    return `\n${code} ${definition.replace(/\+(no_defs|type=crs|wktext)/g, "").trim()}${angles}`;
  });
  const packed = gzipSync(`${lines.join("")}\n`).toString("base64");
  writeFileSync("dist/epsg.cjs", `module.exports = "${packed}";\n`);
  return { inputs: { "node_modules/epsg-index/all.json": {}, "node_modules/proj4-list/package.json": {} } };
}
