/**
 * Paints the parts that change (tree, terminals, structure, names) over the graph, so that the graph needs no
 * redrawing.
 */
import { type Box, type Point, pointAt } from "../geometry.js";
import { LABEL_SIZE, placeLabels } from "../labels.js";
import {
  FONT,
  INK,
  POCKET_COLOUR,
  POCKET_FILL,
  SYMBOLS,
  symbolScale,
  TREE_COLOUR,
  type VertexSymbol,
} from "../symbols.js";
import { treeRoles } from "../tree-roles.js";
import type { Drawing } from "./protocol.js";

export interface Marks {
  readonly terminals: readonly number[];
  readonly tree: readonly number[];
  readonly cut: readonly number[];
  /** The corners of each pocket. */
  readonly hulls: readonly (readonly number[])[];
  readonly ports: readonly number[];
  /** The vertex under the pointer or the cross, or found by name; -1 if none. */
  readonly current: number;
}

/** Where the graph's points fall in a frame. */
export interface View {
  readonly frame: Box;
  readonly scale: number;
  readonly origin: Point;
}

/**
 * The most names shown. Groups of vertices get names in order of importance, while all their visible vertices fit
 * this limit.
 */
const MOST_NAMES = 90;
/** For the names of vertices outside the tree. */
const PALE_INK = "#8590a0";
/** How far a pocket's shading reaches beyond its vertices, in pixels. */
const POCKET_MARGIN = 6;

export function paintOverlay(
  pen: CanvasRenderingContext2D,
  drawing: Drawing,
  marks: Marks,
  view: View,
): void {
  const { frame, scale, origin } = view;
  const at = (vertex: number): Point => {
    const [x, y] = pointAt(drawing.points, vertex);
    return [origin[0] + scale * x, origin[1] + scale * y];
  };
  const inSight = (vertex: number): boolean => {
    const x = origin[0] + scale * drawing.points[2 * vertex];
    const y = origin[1] + scale * drawing.points[2 * vertex + 1];
    return x >= 0 && y >= 0 && x <= frame.width && y <= frame.height;
  };
  const roles = treeRoles(drawing, marks.tree, marks.terminals);
  const [terminals, branches, passing, cut, ports] = [
    roles.terminal,
    roles.branch,
    roles.passing,
    marks.cut,
    marks.ports,
  ].map((vertices) => vertices.filter(inSight));
  const size = symbolScale(terminals.length + branches.length);

  pen.lineCap = pen.lineJoin = "round";
  for (const hull of marks.hulls) paintPocket(pen, hull.map(at));
  const lines = marks.tree.map((edge) => [at(drawing.source[edge]), at(drawing.target[edge])] as const);
  pen.beginPath();
  for (const [from, to] of lines) {
    pen.moveTo(...from);
    pen.lineTo(...to);
  }
  pen.strokeStyle = TREE_COLOUR;
  pen.lineWidth = 3.2 * size;
  pen.stroke();
  if (passing.length <= MOST_NAMES) paintSymbols(pen, SYMBOLS.passing, passing.map(at), 1);
  paintSymbols(pen, SYMBOLS.cut, cut.map(at), Math.max(size, symbolScale(cut.length)) * 1.25);
  paintSymbols(pen, SYMBOLS.branch, branches.map(at), size);
  paintSymbols(pen, SYMBOLS.port, ports.map(at), symbolScale(ports.length));
  paintSymbols(pen, SYMBOLS.terminal, terminals.map(at), size);

  const others: number[] = [];
  for (let vertex = 0; vertex < drawing.names.length && others.length <= MOST_NAMES; vertex++) {
    if (inSight(vertex)) others.push(vertex);
  }
  let named = new Set<number>();
  for (const group of [terminals, cut, branches, passing, others]) {
    const more = new Set([...named, ...group]);
    if (more.size > MOST_NAMES) break;
    named = more;
  }
  named.delete(marks.current);
  const marked = new Set([...terminals, ...cut, ...branches, ...passing]);
  const labels = [...named].map((vertex) => ({
    text: drawing.names[vertex],
    at: at(vertex),
    ink: marked.has(vertex) ? INK : PALE_INK,
  }));
  const taken = [...terminals, ...branches, ...cut, ...named].map(at);
  pen.font = `${LABEL_SIZE}px ${FONT}`;
  for (const label of placeLabels(labels, taken, frame, lines))
    paintText(pen, label.text, label.at, label.ink);
  if (marks.current >= 0) paintCurrent(pen, drawing.names[marks.current], at(marks.current));
}

/** Paints a pocket's convex hull, grown by a margin, so that its corners become arcs. */
function paintPocket(pen: CanvasRenderingContext2D, corners: readonly Point[]): void {
  const outward = (from: Point, to: Point): number =>
    Math.atan2(to[1] - from[1], to[0] - from[0]) - Math.PI / 2;
  pen.beginPath();
  if (corners.length === 1) pen.arc(...corners[0], POCKET_MARGIN, 0, 2 * Math.PI);
  else {
    corners.forEach((corner, i) => {
      const [before, after] = [corners.at(i - 1) as Point, corners[(i + 1) % corners.length]];
      pen.arc(...corner, POCKET_MARGIN, outward(before, corner), outward(corner, after));
    });
  }
  pen.closePath();
  pen.fillStyle = POCKET_FILL;
  pen.strokeStyle = POCKET_COLOUR;
  pen.lineWidth = 1.2;
  pen.fill();
  pen.stroke();
}

function paintSymbols(
  pen: CanvasRenderingContext2D,
  symbol: VertexSymbol,
  points: readonly Point[],
  size: number,
): void {
  const shape = new Path2D(symbol.path);
  const plain = pen.getTransform();
  pen.fillStyle = symbol.fill;
  pen.strokeStyle = symbol.stroke;
  pen.lineWidth = 1.5;
  for (const [x, y] of points) {
    pen.transform(size, 0, 0, size, x, y);
    pen.fill(shape);
    pen.stroke(shape);
    pen.setTransform(plain);
  }
}

function paintText(pen: CanvasRenderingContext2D, text: string, [x, y]: Point, ink = INK): void {
  pen.textAlign = "center";
  pen.strokeStyle = "#fff";
  pen.lineWidth = 4;
  pen.strokeText(text, x, y);
  pen.fillStyle = ink;
  pen.fillText(text, x, y);
}

function paintCurrent(pen: CanvasRenderingContext2D, name: string, [x, y]: Point): void {
  pen.beginPath();
  pen.arc(x, y, 12, 0, 2 * Math.PI);
  pen.strokeStyle = INK;
  pen.lineWidth = 2;
  pen.stroke();
  pen.font = `600 ${LABEL_SIZE + 2}px ${FONT}`;
  paintText(pen, name, [x, y - 19]);
}
