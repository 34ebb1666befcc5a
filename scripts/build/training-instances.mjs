// Small instances that together execute the code that most runs need, to fill the command's code cache.
import { gridInstance } from "./grid-instance.mjs";

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

function instance(vertexCount, edges, terminals, more = "") {
  const edgeLines = edges.map(([u, v], index) => `E ${u + 1} ${v + 1} ${100 + ((index * index) % 11)}\n`);
  return `SECTION Graph\nNodes ${vertexCount}\nEdges ${edges.length}\n${edgeLines.join("")}END
SECTION Terminals\nTerminals ${terminals.length}\n${terminals.map((vertex) => `T ${vertex + 1}\n`).join("")}END\n${more}EOF\n`;
}

/** Hypercubes in a chain of blocks: hard enough for every engine and heuristic. */
function cubes(dimensions, count) {
  const corners = upTo(2 ** dimensions).filter((corner) =>
    upTo(dimensions).reduce((odd, bit) => odd ^ ((corner >> bit) & 1), 0),
  );
  const terminals = upTo(count).flatMap((cube) => corners.map((corner) => corner + (cube << dimensions)));
  const edges = terminals.flatMap((corner) => upTo(dimensions).map((bit) => [corner, corner ^ (1 << bit)]));
  for (let cube = 1; cube < count; cube++) edges.push([1, 1 + (cube << dimensions)]);
  return instance(count << dimensions, edges, terminals);
}

/** Grids that each hold a terminal and meet only in three hubs. */
function pockets(count, side) {
  const size = side * side;
  const edges = upTo(count * size).flatMap((vertex) => [
    ...(vertex % side > 0 ? [[vertex - 1, vertex]] : []),
    ...(vertex % size >= side ? [[vertex - side, vertex]] : []),
    ...((vertex % size) % side === 0 ? [[vertex, count * size + (vertex % 3)]] : []),
  ]);
  return instance(
    count * size + 3,
    edges,
    upTo(count).map((pocket) => (pocket + 1) * size - 1),
  );
}

const EXTRAS =
  "SECTION Coordinates\nDD 1 0 0\nEND\nSECTION Tree Decomposition\ns td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\nEND\n";

export function trainingInstances() {
  const path = instance(
    3,
    [
      [0, 1],
      [1, 2],
    ],
    [0, 2],
    EXTRAS,
  );
  return [
    `33D32945 STP File\n${path}`,
    gridInstance(6, 4),
    gridInstance(30, 30),
    pockets(40, 8),
    cubes(4, 3),
    cubes(7, 1),
  ];
}
