// Small maps as GeoJSON, and GDAL to convert them as users do.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { PROGRAMS } from "../../scripts/programs.mjs";
import { Folder, ROOT } from "./batch-folder.js";

const ogr2ogr = PROGRAMS["gdal-bin"]();

const positions = (text) => text.split(",").map((position) => position.trim().split(" ").map(Number));
const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});

/** Positions are written as in "0 0, 10 5". */
export const line = (text, properties) => feature("LineString", positions(text), properties);
export const point = (text, properties) => feature("Point", positions(text)[0], properties);
export const polygon = (text, properties) => feature("Polygon", [positions(text)], properties);

export function map(features, crs) {
  return JSON.stringify({
    type: "FeatureCollection",
    crs: crs && { type: "name", properties: { name: crs } },
    features,
  });
}

export class MapFolder extends Folder {
  /** The output of ogr2ogr, which must succeed without a warning. */
  ogr2ogr(...words) {
    const archive = words.find((word) => word.endsWith(".shp.zip"));
    if (archive && !words.includes("/vsistdout/")) return this.zipShapefiles(archive, words);
    const { status, stdout, stderr } = spawnSync(ogr2ogr, words, {
      cwd: this.path,
      encoding: "utf8",
      timeout: 60_000,
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  }

  /** GDAL sometimes hangs while it writes a .shp.zip, so it writes a folder, which is then zipped. */
  zipShapefiles(archive, words) {
    const folder = `${archive}-parts`;
    this.ogr2ogr("-f", "ESRI Shapefile", ...words.map((word) => (word === archive ? folder : word)));
    const parts = readdirSync(join(this.path, folder)).map((name) => [name, this.bytes(join(folder, name))]);
    this.write(archive, zipSync(Object.fromEntries(parts)));
  }

  /** A layer as GDAL reads it, in longitude and latitude. */
  features(file, ...layer) {
    const lines = this.ogr2ogr("-f", "GeoJSONSeq", "/vsistdout/", file, ...layer).split("\n");
    return lines.filter(Boolean).map((text) => JSON.parse(text));
  }

  bytes(name) {
    return readFileSync(join(this.path, name));
  }

  steiner(...words) {
    return spawnSync(process.execPath, [join(ROOT, "dist/cli.js"), ...words], {
      cwd: this.path,
      encoding: "utf8",
    });
  }
}
