/** Reads a decomposition from a file: the JSON of `steiner decompose`, or PACE's `.td`. */
import type { DecompositionInput, Origin } from "../../model/decomposition.js";
import { InputError } from "../../model/errors.js";

export interface DecompositionFile extends DecompositionInput {
  readonly origin: Origin;
}

export function readDecomposition(text: string, file: string): DecompositionFile {
  if (!/^\s*[{[]/.test(text)) return readTd(text, file);
  try {
    const { version, bags } = JSON.parse(text);
    return { version, bags, origin: { file } };
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = text.slice(0, position ? Number(position) : undefined).split("\n").length;
    const known = position !== undefined || message.includes("end of JSON");
    throw new InputError(`not valid JSON: ${message}`, { file, line: known ? line : undefined });
  }
}

interface TdBag {
  parent: number | null;
  readonly vertices: string[];
  readonly line: number;
}

type Link = readonly [first: number, second: number, line: number];

const HEADER = '"s td BAGS LARGEST VERTICES"';

/** The first bag becomes the root. */
function readTd(text: string, file: string): DecompositionFile {
  const bags: TdBag[] = [];
  const links: Link[] = [];
  const rows = text.split(/\r\n?|\n/);
  let bagCount = -1;
  rows.forEach((row, index) => {
    const line = index + 1;
    const fail = (cause: string): never => {
      throw new InputError(cause, { file, line });
    };
    const bagNamed = (word = "nothing"): number =>
      /^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= bagCount
        ? Number(word) - 1
        : fail(`expected a bag from 1 to ${bagCount}, found ${word}`);
    const words = row.trim().split(/\s+/);
    if (words[0] === "" || words[0] === "c") return;
    if (bagCount < 0) {
      if (!/^s td \d+ \d+ \d+$/.test(words.join(" "))) fail(`expected JSON, or the PACE header ${HEADER}`);
      bagCount = Number(words[2]);
      if (bagCount > rows.length) fail(`the header announces ${words[2]} bags, more than the file has lines`);
    } else if (words[0] === "b") {
      const bag = bagNamed(words[1]);
      if (bags[bag]) fail(`bag ${bag + 1} was already given on line ${bags[bag].line}`);
      bags[bag] = { parent: null, vertices: words.slice(2), line };
    } else if (words.length === 2) links.push([bagNamed(words[0]), bagNamed(words[1]), line]);
    else fail('expected a bag, "b BAG VERTICES…", or an edge of the tree, "BAG BAG"');
  });
  if (bagCount < 0)
    throw new InputError(`expected JSON, or the PACE header ${HEADER}, but found nothing`, { file });
  for (let bag = 0; bag < bagCount; bag++) {
    if (!bags[bag]) throw new InputError(`bag ${bag + 1} of ${bagCount} is missing`, { file });
  }
  hangFromFirst(bags, links, file);
  return { bags, origin: { file, lines: bags.map(({ line }) => line) } };
}

function hangFromFirst(bags: readonly TdBag[], links: readonly Link[], file: string): void {
  const linksAt = bags.map((): Link[] => []);
  for (const link of links) for (const end of [link[0], link[1]]) linksAt[end].push(link);
  const reachedBy = new Map<number, Link | undefined>(bags.length > 0 ? [[0, undefined]] : []);
  for (const [bag, above] of reachedBy) {
    for (const link of linksAt[bag]) {
      if (link === above) continue;
      const other = link[0] + link[1] - bag;
      if (reachedBy.has(other)) {
        throw new InputError("the bags are not a tree: this edge lies on a cycle", { file, line: link[2] });
      }
      reachedBy.set(other, link);
      bags[other].parent = bag;
    }
  }
  const apart = bags.findIndex((_, bag) => !reachedBy.has(bag));
  if (apart < 0) return;
  throw new InputError(`the bags are not a tree: no edges lead from bag 1 to bag ${apart + 1}`, {
    file,
    line: bags[apart].line,
  });
}
