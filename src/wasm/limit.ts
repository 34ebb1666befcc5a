/** An engine cannot go on, because memory ran out or a parameter is too large. The run goes on without it. */
export class OutOfReach extends Error {}

export const OVER_LIMIT = "it needs more than the memory limit";

/** What one thread can count on, of the 4 GB that WebAssembly addresses. */
export const MAX_MEMORY = 3.5e9;

export function requireMemory(bytes: number, limit: number): void {
  if (bytes > Math.min(limit, MAX_MEMORY)) throw new OutOfReach(OVER_LIMIT);
}
