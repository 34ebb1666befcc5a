/** Places names beside their vertices, and leaves out those that would cover something. */
import type { Box, Point } from "./geometry.js";

export const LABEL_SIZE = 12;
/** A generous estimate of one character's width in pixels, as there is no font to measure. */
export const CHARACTER_WIDTH = 0.64 * LABEL_SIZE;
const LONGEST_LABEL = 28;
/** Half the side of the square that a symbol keeps for itself. */
const CLEARANCE = 7;
/** Kept free at each end of a label, or "85" and "86" would read as one name. */
const PADDING = 3;
/** The side, in pixels, of a cell in the grid that records occupied space. */
const CELL = 3;
/** The states of a cell that is not empty: crossed by a line, or taken by a label or symbol. */
const [CROSSED, TAKEN] = [1, 2];

export interface Label {
  readonly text: string;
  /** Before placing, the vertex; afterwards, the middle of the text's baseline. */
  readonly at: Point;
}

export function shorten(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}

/**
 * Returns the labels that fit, at their positions; earlier labels have priority. No label covers another or one of
 * `symbols`, or leaves `frame`. A label crosses one of `lines` only if it has no other place.
 */
export function placeLabels<Kind extends Label>(
  labels: readonly Kind[],
  symbols: readonly Point[],
  frame: Box,
  lines: readonly (readonly [Point, Point])[] = [],
): Kind[] {
  if (labels.length === 0) return [];
  const grid = new OccupancyGrid(frame);
  for (const [from, to] of lines) {
    grid.cross(from, to);
    grid.cross(to, from);
  }
  for (const symbol of symbols) grid.take(symbol, CLEARANCE - 1, CLEARANCE - 1, Infinity);
  return labels.flatMap((label) => {
    const [x, y] = label.at;
    const text = shorten(label.text, LONGEST_LABEL);
    const halfWidth = (text.length * CHARACTER_WIDTH) / 2 + PADDING;
    const [across, up] = [halfWidth + CLEARANCE, LABEL_SIZE / 2 + CLEARANCE + 2];
    const places: Point[] = [
      [x, y - up],
      [x + across, y],
      [x, y + up],
      [x - across, y],
      ...[-up, up].flatMap((down) => [halfWidth, -halfWidth].map((right): Point => [x + right, y + down])),
    ];
    const find = (obstacle: number): Point | undefined =>
      places.find((place) => grid.take(place, halfWidth, LABEL_SIZE / 2, obstacle));
    const middle = find(CROSSED) ?? find(TAKEN);
    return middle ? [{ ...label, text, at: [middle[0], middle[1] + 0.35 * LABEL_SIZE] as const }] : [];
  });
}

class OccupancyGrid {
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Uint8Array;

  constructor(private readonly frame: Box) {
    this.columns = Math.ceil(frame.width / CELL);
    this.rows = Math.ceil(frame.height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** Marks a line from its start, as far as it stays in the frame. */
  cross([x, y]: Point, [toX, toY]: Point): void {
    const steps = Math.ceil(Math.hypot(toX - x, toY - y) / CELL);
    for (let step = 0; step < steps; step++) {
      const column = Math.floor((x + ((toX - x) * step) / steps - this.frame.x) / CELL);
      const row = Math.floor((y + ((toY - y) * step) / steps - this.frame.y) / CELL);
      if (column < 0 || row < 0 || column >= this.columns || row >= this.rows) return;
      this.cells[row * this.columns + column] = CROSSED;
    }
  }

  /**
   * Marks a box as taken and returns true, unless it leaves the frame or has a cell whose state is `obstacle` or
   * higher.
   */
  take([x, y]: Point, halfWidth: number, halfHeight: number, obstacle: number): boolean {
    const { frame, columns, rows, cells } = this;
    const [left, right] = [-halfWidth, halfWidth].map((side) => Math.round((x + side - frame.x) / CELL));
    const [top, bottom] = [-halfHeight, halfHeight].map((side) => Math.round((y + side - frame.y) / CELL));
    if (left < 0 || top < 0 || right > columns || bottom > rows) return false;
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        if (cells[row * columns + column] >= obstacle) return false;
      }
    }
    for (let row = top; row < bottom; row++) cells.fill(TAKEN, row * columns + left, row * columns + right);
    return true;
  }
}
