/** `steiner worker`: solves the jobs that `steiner batch --queue` sends, until it is told to stop. */
import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { serveQueue } from "../node/batch/worker.js";
import { ExitCode } from "./exit-code.js";
import { interruption } from "./interrupt.js";
import { notify } from "./messages.js";
import { addQueueFlag, openQueue } from "./queue-flag.js";
import { count, numberFlag } from "./search-flags.js";

interface Flags {
  readonly queue: string;
  readonly concurrency?: number;
  readonly lockDuration: number;
}

const EXAMPLE = `
Example:
  steiner worker --queue "$QUEUE" --concurrency 8

QUEUE is a Redis address, such as redis://HOST:6379.
SIGTERM or SIGINT lets the running jobs finish, then ends the worker. A second signal ends it at once.`;

const lockSeconds = numberFlag(
  "a number of seconds from 1 to 86400",
  (value) => value >= 1 && value <= 86400,
);

export function defineWorker(command: Command): void {
  addQueueFlag(command, "where to take jobs from", true)
    .description(
      "Solve the jobs that `steiner batch --queue` sends. A worker needs none of the sender's files.",
    )
    .option("--concurrency <n>", "jobs to solve at a time (default: the machine's cores)", count)
    .option(
      "--lock-duration <seconds>",
      "the silence after which this worker counts as dead",
      lockSeconds,
      30,
    )
    .addHelpText("after", EXAMPLE)
    .action(work);
}

async function work({ queue, concurrency = availableParallelism(), lockDuration }: Flags): Promise<void> {
  const connection = await openQueue(queue);
  const signal = interruption();
  signal.addEventListener("abort", () => {
    for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => process.exit(ExitCode.stopped));
  });
  const solved = await serveQueue(connection, { concurrency, lockDuration, signal, notify });
  notify(`stopped after ${solved} job(s)`);
  // BullMQ cannot close a worker whose server is away.
  process.exit(ExitCode.done);
}
