import type { Position } from "./layer.js";

/** How to measure in one coordinate system. */
export interface Measure {
  /** Whether lengths are taken on the globe, in metres. Otherwise they are in the unit of the coordinates. */
  readonly onGlobe: boolean;
  /** The metres in a length of 1; undefined if the unit is unknown. */
  readonly metres: number | undefined;
  /** How far x goes once round the globe; Infinity in the plane. */
  readonly period: number;
  /** The length of a straight line, rounded as a weight is. */
  distance(a: Position, b: Position): number;
  /** The length of a step of 1 in x, and of one in y, at this y. */
  scaleAt(y: number): readonly [x: number, y: number];
}
