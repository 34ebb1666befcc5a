/** Telling a file's format by its first lines. The name decides only where they leave a doubt. */
import type { InputFormat, Reading } from "./options.js";

/** Enough to get past the longest opening comments. */
const HEAD = 1 << 16;

const OTHER_FORMATS: readonly (readonly [start: RegExp, what: string])[] = [
  [/^(strict\s+)?(di)?graph(\s+("[^"\n]*"|\w+))?\s*\{/i, "a Graphviz DOT file"],
  [/^\*(vertices|network)\s/i, "a Pajek file"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer in place of the file itself"],
  [/^<(!doctype html|html)/i, "a web page"],
  [/^VALUE \d\S*\s*[\r\n]/, "an answer"],
];

/** "json" is node-link data or GeoJSON. */
export function detectFormat(bytes: Uint8Array, reading: Reading): InputFormat | "json" {
  const opening = String.fromCharCode(...bytes.subarray(0, 16));
  if (/^(33d3294|section graph\s)/i.test(opening)) return "stp";
  const whole = new TextDecoder().decode(bytes.subarray(0, HEAD));
  if (whole.trim() === "" && bytes.length <= HEAD) throw reading.error("the file is empty");
  if (/^%%MatrixMarket/i.test(whole))
    throw reading.error("this is a Matrix Market file, a format that is not read");
  const lines = whole
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  const head = lines.slice(0, 50).join("\n");
  const other = OTHER_FORMATS.find(([start]) => start.test(head));
  if (other) throw reading.error(`this is ${other[1]}, not a graph in a format that is read`);
  if (/^(\{\s*("|\}|$)|\[\s*[[{])/.test(head)) return "json";
  if (/^<(\?xml|!|(\w+:)?graphml\b|\w+\s+xmlns)/i.test(head)) return "graphml";
  if (/^(33d3294\w\s|section[ \t]+(graph|comments?|terminals)$)/im.test(head)) return "stp";
  if (/^graph\s*\[/im.test(head)) return "gml";
  const first = lines.find((line) => !/^c/i.test(line)) ?? "";
  if (/^p\s+([a-z]+\s+\d+\s+\d+$|aux\s+sp)/i.test(first)) return "dimacs";
  const { extension } = reading;
  if (extension === "sif" || extension === "gml" || extension === "graphml" || extension === "stp") {
    // A table under such a name is still a table.
    if (!/^"?(source|from)\b/i.test(head)) return extension;
  }
  if (extension === "json" || extension === "geojson") if (/^[[{/]/.test(head)) return "json";
  // Two counts on a line, perhaps below the number of instances, and then an edge.
  if (/^(\d+\n)?\d+[ \t]+\d+\n\d+[ \t]+\d+[ \t]+\S+(\n|$)/.test(head)) return "orlib";
  return "edgelist";
}
