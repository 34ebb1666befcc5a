/** PACE's `.td` format, which holds a tree decomposition of a graph whose vertices are the numbers from 1. */
import type { NamedDecomposition } from "../../model/decomposition.js";
import { InputError, quoted } from "../../model/errors.js";
import type { Network } from "../../model/network.js";
import { counted } from "../../model/wording.js";

/** Throws unless the vertices' names are the numbers from 1 to their count, in any order. */
export function requireNumberedVertices(network: Network): void {
  const { vertexCount, omitted, file } = network;
  const refuse = (cause: string): never => {
    throw new InputError(`PACE's .td format ${cause}; use --format json`, { file });
  };
  if (omitted)
    refuse(`needs a bag for each of the ${omitted.count} vertices that the file declares but never uses`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const name = network.nameOf(vertex);
    if (!/^[1-9]\d*$/.test(`${name}`) || Number(name) > vertexCount)
      refuse(`needs the vertices to be the numbers 1 to ${vertexCount}, and one is ${quoted(name)}`);
  }
}

/** The network must pass `requireNumberedVertices`. Throws if there is a free vertex. */
export function writeTd({ bags }: NamedDecomposition, { vertexCount, file }: Network): string {
  const freeCount = bags.reduce((sum, { free }) => sum + free.length, 0);
  if (freeCount > 0) {
    throw new InputError(
      `the decomposition has ${counted(freeCount, "free vertex", "free vertices")}, which PACE's .td format cannot mark; ` +
        "add --no-free for a plain tree decomposition, which may be much wider, or use --format json",
      { file },
    );
  }
  const largest = bags.reduce((most, { vertices }) => Math.max(most, vertices.length), 0);
  const lines = [
    `s td ${bags.length} ${largest} ${vertexCount}`,
    ...bags.map(({ vertices }, index) => ["b", index + 1, ...vertices].join(" ")),
    ...bags.flatMap(({ parent }, index) => (parent === null ? [] : `${parent + 1} ${index + 1}`)),
  ];
  return `${lines.join("\n")}\n`;
}
