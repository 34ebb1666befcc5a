/** The headings by which tables name the two ends of an edge. */
import { splitWords, words } from "../weight-choice.js";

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
  ["init", "term"],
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

/** Words that tell the two ends apart within longer headings, as in "from_station" or "Node A". */
const COUNTERPARTS = new Map([
  ["1", ["2"]],
  ["a", ["b"]],
  ["i", ["j"]],
  ["f", ["t"]],
  ["fnode", ["tnode"]],
  ["anode", ["bnode"]],
  ["orig", ["dest"]],
  ["parent", ["child"]],
]);
for (const [source, target] of END_NAMES)
  COUNTERPARTS.set(source, [...(COUNTERPARTS.get(source) ?? []), target]);

/** Every two headings that differ only in such a word, from left to right. */
export function headingPairs(names: readonly string[]): [source: number, target: number][] {
  const spelled = names.slice(0, 100).map((name) => splitWords(name).replace(/(\p{L})(\d)/gu, "$1 $2"));
  const joined = spelled.map((name) => name.replaceAll(" ", ""));
  return spelled.flatMap((name, source): [number, number][] => {
    const parts = name.split(" ");
    const partners = parts.flatMap((part, at) =>
      (COUNTERPARTS.get(part) ?? []).map((other) =>
        [...parts.slice(0, at), other, ...parts.slice(at + 1)].join(""),
      ),
    );
    if (/^.{3,}a$/.test(joined[source])) partners.push(`${joined[source].slice(0, -1)}b`);
    const target = joined.findIndex((other) => partners.includes(other));
    return target < 0 ? [] : [[source, target]];
  });
}
