// dist/epsg.cjs: a table of coordinate systems, gzipped and in base64. A line is a key, a space and a definition.
// The key is an EPSG or Esri code, or else Esri's name of a datum, which is all that a shapefile says about it.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";

const require = createRequire(import.meta.url);

/** Returns the packages that went into the table, in the form of esbuild's metafile. */
export function buildEpsgTable() {
  // These PROJ strings have the shifts of their datums. Esri's well-known text has none, but has the newer codes.
  const projStrings = new Map(
    Object.values(require("proj4-list")).map(([name, text]) => [
      Number(name.replace("EPSG:", "")),
      text.replace(/\+(no_defs|wktext)/g, "").trim(),
    ]),
  );
  const table = new Map([...projStrings].filter(([, text]) => text));
  const systems = [
    ...require("@esri/proj-codes/pe_list_geogcs.json").GeographicCoordinateSystems,
    ...require("@esri/proj-codes/pe_list_projcs.json").ProjectedCoordinateSystems,
  ];
  for (const { wkid, latestWkid, wkt } of systems) {
    const projString = projStrings.get(latestWkid);
    // A PROJ string cannot say that its angles are in grads.
    const isInGrads = /^GEOGCS.*UNIT\["Grad"/.test(wkt);
    for (const code of [wkid, latestWkid])
      if (!table.has(code) || isInGrads) table.set(code, (!isInGrads && projString) || wkt);
    const datum = /DATUM\["([^"]*)"/.exec(wkt)[1];
    if (!table.has(datum) && /\+towgs84=|\+datum=(?!NAD27)/.test(projString ?? ""))
      table.set(datum, `+proj=longlat ${projString.match(/\+(towgs84|datum|ellps|a|b|rf)=\S+/g).join(" ")}`);
  }
  const text = [...table].map(([key, definition]) => `\n${key} ${definition}`).join("");
  writeFileSync("dist/epsg.cjs", `module.exports = "${gzipSync(text).toString("base64")}";\n`);
  return {
    inputs: { "node_modules/@esri/proj-codes/index.js": {}, "node_modules/proj4-list/dist/list.min.js": {} },
  };
}
