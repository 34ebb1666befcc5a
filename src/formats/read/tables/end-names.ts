/** The headings by which tables name the two ends of an edge. */
import { words } from "../weight-choice.js";

const END_NAMES = [
  ["source", "target"],
  ["from", "to"],
  ["src", "dst"],
  ["src", "dest"],
  ["src", "tgt"],
  ["source", "destination"],
  ["origin", "destination"],
  ["start", "end"],
  ["tail", "head"],
  ["bait", "prey"],
  ["u", "v"],
];

/** The columns whose names mark them as an edge's two ends. */
export function namedEnds(names: readonly string[]): [number, number] | undefined {
  const bare = names.map((name) => words(name).replace(/ ?(node|vertex|id|name) ?/g, ""));
  for (const pair of END_NAMES) {
    const [source, target] = pair.map((end) => {
      const exact = names.findIndex((name) => words(name) === end);
      return exact >= 0 ? exact : bare.indexOf(end);
    });
    if (source >= 0 && target >= 0) return [source, target];
  }
  return undefined;
}

/** Columns such as "protein1" and "protein2", or "Gene A" and "Gene B". */
export function pairedEnds(names: readonly string[]): [number, number] | undefined {
  const spelled = names.slice(0, 100).map(words);
  for (const [source, name] of spelled.entries()) {
    const match = /^(\p{L}[\p{L} ]{2,})([1a])$/u.exec(name);
    const target = match ? spelled.indexOf(match[1] + (match[2] === "1" ? "2" : "b")) : -1;
    if (target >= 0) return [source, target];
  }
  return undefined;
}
