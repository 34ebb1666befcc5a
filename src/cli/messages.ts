/** Messages on standard error. */

/** Wipes a line of progress from a terminal. */
export const CLEAR_LINE = "\r\x1b[K";

let hasSpoken = false;

export function say(text: string): void {
  // A run outlives the reader of its messages.
  if (!hasSpoken) process.stderr.on("error", () => {});
  hasSpoken = true;
  process.stderr.write(text);
}

/** Spares the milliseconds in which Node takes itself apart, unless a message may still be on its way. */
export function exitIfSilent(): void {
  if (!hasSpoken) process.exit();
}

export function warn(message: string): void {
  say(`steiner: ${message}\n`);
}

/** A message in place of a batch's progress bar, if that is showing. */
export function notify(message: string): void {
  if (process.stderr.isTTY) say(CLEAR_LINE);
  warn(message);
}
