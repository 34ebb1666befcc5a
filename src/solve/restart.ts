/** When an engine should start again on a kernel that has shrunk. */

/** The work that an engine has before it at the least, in scans of the graph. */
const LEAST_SCANS = 150;

/**
 * To what share of its size a problem must shrink to make up for `lost` work. We guess that twice that
 * work is still to come, and that it grows with a power of the size.
 */
export function worthRestart(lost: number, size: number, power = 1): number {
  const toCome = 2 * lost + LEAST_SCANS * size;
  return ((0.95 * toCome) / (lost + toCome)) ** (1 / power);
}
