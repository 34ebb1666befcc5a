/** The page's examples, generated as STP files. */

import { Random } from "../../graph/random.js";
import type { Point } from "../geometry.js";

class Sketch {
  readonly points: Point[] = [];
  readonly terminals = new Set<number>();
  readonly random = new Random(1);
  private readonly edges: string[] = [];

  add(x: number, y: number): number {
    return this.points.push([Math.round(x), Math.round(y)]) - 1;
  }

  distance(u: number, v: number): number {
    return Math.hypot(this.points[u][0] - this.points[v][0], this.points[u][1] - this.points[v][1]);
  }

  join(u: number, v: number, weight = Math.round(this.distance(u, v))): void {
    this.edges.push(`E ${u + 1} ${v + 1} ${weight}\n`);
  }

  /** Adds a slightly irregular grid of streets around a point. Returns its crossings. */
  addStreets([x, y]: Point, columns: number, rows: number, block: number): number[] {
    const along = (i: number, count: number): number =>
      block * (i - count / 2 + 0.2 + 0.6 * this.random.fraction());
    return Array.from({ length: columns * rows }, (_, i) => {
      const vertex = this.add(x + along(i % columns, columns), y + along(Math.floor(i / columns), rows));
      if (i % columns > 0) this.join(vertex - 1, vertex);
      if (i >= columns) this.join(vertex - columns, vertex);
      return vertex;
    });
  }

  joinNearest(vertex: number, others: readonly number[], count = 1): void {
    const nearest = others.toSorted((a, b) => this.distance(a, vertex) - this.distance(b, vertex));
    for (const other of nearest.slice(0, count)) this.join(vertex, other);
  }

  toString(): string {
    const { points, edges, terminals } = this;
    const sections = [
      `Graph\nNodes ${points.length}\nEdges ${edges.length}\n${edges.join("")}`,
      `Terminals\nTerminals ${terminals.size}\n${[...terminals].map((vertex) => `T ${vertex + 1}\n`).join("")}`,
      `Coordinates\n${points.map(([x, y], vertex) => `DD ${vertex + 1} ${x} ${y}\n`).join("")}`,
    ];
    return `33D32945 STP File, STP Format Version 1.0\n${sections.map((text) => `SECTION ${text}END\n`).join("")}EOF\n`;
  }
}

/** Towns without a terminal, each reached only from the junctions at its corners: pockets. */
function towns(): Sketch {
  const [columns, rows, side] = [4, 3, 1000];
  const sketch = new Sketch();
  const shift = (): number => side * 0.2 * (sketch.random.fraction() - 0.5);
  const junctions = Array.from({ length: rows + 1 }, (_, row) =>
    Array.from({ length: columns + 1 }, (_, column) =>
      sketch.add((column + 1) * side + shift(), (row + 1) * side + shift()),
    ),
  );
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const town = sketch.addStreets([(column + 1.5) * side, (row + 1.5) * side], 8, 8, 0.08 * side);
      for (const corner of [0, 1, 2, 3])
        sketch.joinNearest(junctions[row + (corner >> 1)][column + (corner & 1)], town, 3);
    }
  }
  for (const junction of junctions.flat()) {
    const [x, y] = sketch.points[junction];
    const customer = sketch.add(x + 0.3 * side, y);
    sketch.join(junction, customer);
    sketch.terminals.add(customer);
  }
  return sketch;
}

/** Three hubs between many villages with one terminal each: a small multiway cut. */
function hubs(): Sketch {
  const [count, radius] = [14, 1000];
  const sketch = new Sketch();
  const around = (share: number, distance: number): Point => [
    2 * radius + 1.3 * distance * Math.cos(2 * Math.PI * share),
    2 * radius + distance * Math.sin(2 * Math.PI * share),
  ];
  const centres = [0, 1, 2].map((hub) => sketch.add(...around(hub / 3 + 0.25, 0.4 * radius)));
  for (let i = 0; i < count; i++) {
    const village = sketch.addStreets(around(i / count, radius), 5, 5, 0.055 * radius);
    for (const hub of centres) sketch.joinNearest(hub, village);
    sketch.terminals.add(village[sketch.random.below(village.length)]);
  }
  return sketch;
}

function city(): Sketch {
  const sketch = new Sketch();
  const crossings = sketch.addStreets([10_000, 10_000], 190, 133, 100);
  while (sketch.terminals.size < 5) sketch.terminals.add(sketch.random.below(crossings.length));
  return sketch;
}

/** Every second corner of a hypercube is a terminal: a kind of instance that no known method proves quickly. */
function hypercube(): Sketch {
  const dimensions = 9;
  const sketch = new Sketch();
  for (let corner = 0; corner < 2 ** dimensions; corner++) {
    const bits = Array.from({ length: dimensions }, (_, bit) => bit).filter((bit) => (corner >> bit) & 1);
    const [x, y] = [Math.cos, Math.sin].map((axis) =>
      bits.reduce((sum, bit) => sum + 1000 * 1.1 ** bit * axis((Math.PI * bit) / dimensions), 10_000),
    );
    sketch.add(x, y);
    for (const bit of bits) sketch.join(corner ^ (1 << bit), corner, 100 + sketch.random.below(11));
    if (bits.length % 2 === 0) sketch.terminals.add(corner);
  }
  return sketch;
}

export const EXAMPLES: readonly { name: string; title: string; text(): string }[] = [
  { name: "towns.stp", title: "Towns between junctions: pockets", text: () => String(towns()) },
  { name: "hubs.stp", title: "Villages around hubs: a multiway cut", text: () => String(hubs()) },
  { name: "city.stp", title: "A city: 50,000 streets", text: () => String(city()) },
  { name: "hypercube.stp", title: "A hypercube: too hard to prove", text: () => String(hypercube()) },
];
