/**
 * An edge remembers some of the replaced vertices that it passes through. Two edges with one in common are in no
 * best tree together, as they would stand for a walk that meets itself (Polzin and Vahdati Daneshmand, 2002).
 */
import type { int } from "../wasm/intrinsics.js";

/** The number of cells for each edge. They hold original vertex numbers plus one, the latest first, and then zeros. */
export const BYPASSED = 4;

/** Returns whether edges `a` and `b` share a replaced vertex. `bypassed` is empty until a vertex has been replaced. */
export function haveCommonVertex(bypassed: Int32Array, a: int, b: int): boolean {
  if (bypassed.length === 0) return false;
  for (let i = BYPASSED * a; i < BYPASSED * (a + 1) && bypassed[i] !== 0; i++) {
    for (let j = BYPASSED * b; j < BYPASSED * (b + 1) && bypassed[j] !== 0; j++)
      if (bypassed[i] === bypassed[j]) return true;
  }
  return false;
}

/**
 * Returns a hash with one bit for each vertex that the edge bypasses. Edges without a common bit have no common
 * vertex.
 */
export function sketchOf(bypassed: Int32Array, edge: int): int {
  let bits = 0;
  if (bypassed.length === 0) return bits;
  for (let i = BYPASSED * edge; i < BYPASSED * (edge + 1) && bypassed[i] !== 0; i++) bits |= 1 << bypassed[i];
  return bits;
}

/**
 * Fills the cells of `edge` with `newest`, unless that is 0, and then from `a` and `b` alternately. `edge` may be `a`
 * or `b`.
 */
export function inherit(
  bypassed: Int32Array,
  edge: int,
  newest: int,
  a: int,
  b: int,
  spare: Int32Array,
): void {
  let count = 0;
  if (newest !== 0) spare[count++] = newest;
  for (let i = 0; i < BYPASSED; i++) {
    if (bypassed[BYPASSED * a + i] !== 0) spare[count++] = bypassed[BYPASSED * a + i];
    if (bypassed[BYPASSED * b + i] !== 0) spare[count++] = bypassed[BYPASSED * b + i];
  }
  for (let i = 0; i < BYPASSED; i++) bypassed[BYPASSED * edge + i] = i < count ? spare[i] : 0;
}
