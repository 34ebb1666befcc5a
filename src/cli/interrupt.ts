import { ExitCode } from "./exit-code.js";
import { warn } from "./messages.js";

/** How long reading may go on after a signal, in the hope of a tree to print. */
const GRACE_MS = 300;

/** Makes SIGINT and SIGTERM abort the returned signal instead of ending the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => controller.abort());
  return controller.signal;
}

/** A signal ends the process if `reading` is not done soon after it: a pipe may never close. */
export async function whileReading<Result>(signal: AbortSignal, reading: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const giveUp = (): void => {
    timer = setTimeout(() => {
      warn("interrupted while reading, before there was any tree");
      process.exit(ExitCode.stopped);
    }, GRACE_MS);
  };
  signal.addEventListener("abort", giveUp);
  try {
    return await reading;
  } finally {
    signal.removeEventListener("abort", giveUp);
    clearTimeout(timer);
  }
}
