/** Messages on standard error. */

/** Wipes a line of progress from a terminal. */
export const CLEAR_LINE = "\r\x1b[K";

let hasSpoken = false;

export function say(text: string): void {
  // A run goes on even if the reader of standard error has closed the pipe.
  if (!hasSpoken) process.stderr.on("error", () => {});
  hasSpoken = true;
  process.stderr.write(text);
}

/** Exits at once, which saves the milliseconds of Node's shutdown, unless a message may still be unwritten. */
export function exitIfSilent(): void {
  if (!hasSpoken) process.exit();
}

export function warn(message: string): void {
  say(`steiner: ${message}\n`);
}

/** Prints a message, over a batch's progress bar if that is showing. */
export function notify(message: string): void {
  if (process.stderr.isTTY) say(CLEAR_LINE);
  warn(message);
}
