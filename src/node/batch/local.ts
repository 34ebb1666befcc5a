/** Solves a batch on this machine. */
import { loadGraph } from "./graph-files.js";
import { type BatchRun, failure } from "./job.js";
import { requestOf } from "./plan.js";
import { Pool } from "./pool.js";

/** How long interrupted jobs may take to return their best trees. */
const STOP_GRACE_MS = 3000;

export async function solveLocally(
  { jobs, options, signal, record }: BatchRun,
  workers: number,
): Promise<void> {
  const pool = new Pool();
  let next = 0;
  let closed = false;
  const close = (): void => {
    closed = true;
    pool.close();
  };
  const work = async (): Promise<void> => {
    while (next < jobs.length && !signal.aborted && !closed) {
      const job = jobs[next++];
      const outcome = await pool.solve(requestOf(job, options), () => loadGraph(job.graph)).catch(failure);
      // A signal to the process group kills a solver that is still starting. That is not recorded as a fault.
      const cutOff = signal.aborted && outcome.status === "error";
      if (!closed && !cutOff) record(job, outcome);
    }
  };
  signal.addEventListener("abort", () => {
    pool.stop();
    setTimeout(close, STOP_GRACE_MS).unref();
  });
  try {
    await Promise.all(Array.from({ length: Math.min(workers, jobs.length) }, work));
  } finally {
    close();
  }
}
