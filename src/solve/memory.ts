/** How the memory limit is shared out between the graph, the threads and the engines. */

/** What the reductions and heuristics hold for each vertex and arc. The engines get the rest. */
const BYTES_PER_SIZE = 200;
/** With less for each, fewer threads are used. */
const MIN_THREAD_MEMORY = 2 ** 27;
/**
 * The engines' share when they run on several threads, as a thread keeps what an engine has left behind.
 * It need not fall with more threads: there are only so many engines.
 */
const SIDE_BY_SIDE = 0.5;

interface MemoryPlan {
  readonly helpers: number;
  /** In bytes; not positive if there is no room for a search. */
  readonly memory: number;
}

/** `isAlone` says that a single engine runs. */
export function planMemory(megabytes: number, size: number, threads: number, isAlone: boolean): MemoryPlan {
  const held = BYTES_PER_SIZE * size;
  const left = megabytes * 2 ** 20 - held;
  const helpers = Math.max(0, Math.min(threads, Math.floor(left / Math.max(MIN_THREAD_MEMORY, held))) - 1);
  return { helpers, memory: isAlone || helpers === 0 ? left : SIDE_BY_SIDE * left };
}
