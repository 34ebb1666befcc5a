/** Whether there are threads is up to the host. Without any, as in a browser, a run keeps to one. */
import type { Spawn } from "./messages.js";

interface ThreadHost {
  /** The threads that a run may have, given how many the user asks for. */
  grant(asked: number | undefined): number;
  spawn: Spawn;
}

export let threadHost: ThreadHost | undefined;

export function provideThreads(host: ThreadHost | undefined): void {
  threadHost = host;
}
