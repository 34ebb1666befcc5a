/** What the host calls, beside the compiled functions. */
import { allocate } from "arenas";

export { closeArena, currentArena, enterArena, openArena } from "arenas";
export { bytesInUse } from "blocks";

export function allocateBytes(bytes: f64): usize {
  return allocate(u64(bytes));
}
