// The programs that the tests drive: Chromium for the page, Redis for the queue, and three readers of our files.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).filter(existsSync);
}

const hasNetworkx = (python) => spawnSync(python, ["-c", "import networkx"]).status === 0;

/** By Debian package: a function that gives the program's path, or undefined if it is missing. */
export const PROGRAMS = {
  chromium: () => process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome")[0],
  "redis-server": () => onPath("redis-server")[0],
  "python3-networkx": () => onPath("python3").find(hasNetworkx),
  "gdal-bin": () => onPath("ogr2ogr")[0],
  graphviz: () => onPath("dot")[0],
};
