/** OR-Library's stream of numbers: the counts of vertices and edges, the edges, the count of terminals, the terminals. */

import { type Draft, numberedVertices } from "../../../model/network.js";
import { EdgeBuffer } from "../edge-buffer.js";
import type { Reading } from "../options.js";
import { Scanner } from "../text/scanner.js";

export function readOrlib(bytes: Uint8Array, reading: Reading): Draft {
  reading.refuseColumns("an OR-Library file");
  const scanner = new Scanner(bytes, reading);
  const next = (where: () => string): Scanner => {
    const { line } = scanner;
    if (scanner.seekWord()) return scanner;
    throw reading.error(`the file is cut short: it ends ${where()}`, line);
  };
  const atStart = (): string => "before its edges";
  let vertexCount = next(atStart).count("vertices");
  if (!scanner.hasWord()) {
    if (vertexCount !== 1)
      throw scanner.error(`the file holds ${vertexCount} OR-Library instances; give one at a time`);
    vertexCount = next(atStart).count("vertices");
  }
  const edgeCount = next(atStart).count("edges");
  const edges = new EdgeBuffer(reading);
  const inEdges = (): string => `after ${edges.count} of ${edgeCount} edges`;
  while (edges.count < edgeCount) {
    const source = next(inEdges).vertex(vertexCount);
    const target = scanner.vertex(vertexCount);
    edges.add(source, target, scanner.number("the weight"), scanner.line, false);
  }
  const terminals: number[] = [];
  if (scanner.seekWord()) {
    const count = scanner.count("terminals");
    const { line } = scanner;
    while (terminals.length < count)
      terminals.push(next(() => `after ${terminals.length} of ${count} terminals`).vertex(vertexCount));
    if (scanner.seekWord())
      throw reading.error(
        `the file goes on after the ${edgeCount} edges and ${count} terminals that it declares`,
        line,
      );
  }
  return { ...numberedVertices(vertexCount), ...edges.finish(), terminals };
}
