// Fails unless imports run one way through the layers, and only the last two use Node. Usage: check-imports.mjs [FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";

/** A layer imports only from itself and those before it. */
const LAYERS =
  `wasm runtime graph problem structure bounds heuristics reduce engines solve transform model formats
  api index view node cli`.split(/\s+/);
const FIRST_WITH_NODE = LAYERS.indexOf("node");
const IMPORT = /(?:\bfrom|\bimport|\bimport\(|\brequire\()\s*"([^"\s]+)"/g;

const layerOf = (path) => path.split(/[/.]/)[0];

function faultsOf(path, text) {
  const layer = layerOf(path);
  const rank = LAYERS.indexOf(layer);
  if (rank < 0) return [`${path}: ${layer} is not one of the layers ${LAYERS.join(", ")}`];
  return [...text.matchAll(IMPORT)].flatMap(({ 1: target, index }) => {
    const place = `${path}, line ${text.slice(0, index).split("\n").length}`;
    if (isBuiltin(target) && rank < FIRST_WITH_NODE)
      return `${place}: ${layer} must not use Node's ${target}`;
    if (!target.startsWith(".")) return [];
    const other = layerOf(posix.join(posix.dirname(path), target));
    return LAYERS.indexOf(other) > rank ? `${place}: ${layer} must not import from ${other}` : [];
  });
}

const root = process.argv[2] ?? "src";
const paths = readdirSync(root, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => path.replaceAll("\\", "/"));
const faults = paths.flatMap((path) => faultsOf(path, readFileSync(`${root}/${path}`, "utf8")));
if (faults.length > 0) {
  console.error(faults.join("\n"));
  process.exit(1);
}
console.log(`Imports run one way in ${paths.length} files.`);
