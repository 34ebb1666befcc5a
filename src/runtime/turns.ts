/**
 * Shares the thread between the calls that run on it, and with the event loop. All calls together get `TURN_MS` of
 * each turn of the event loop, in slices, and those that wait go on in the order in which they came.
 */

/** How long signals, timers and messages may have to wait. */
const TURN_MS = 40;

/** Chosen once, so that fake timers in a user's tests cannot drop the callback that ends a turn. */
const onNextTurn: (callback: () => void) => unknown =
  typeof setImmediate === "function" ? setImmediate : setTimeout;

const waiting: (() => void)[] = [];
/** Undefined if no call has run in this turn of the event loop. */
let turnEnd: number | undefined;
let sliceEnd = 0;

/** Whether the running call has to `waitForSlice` before it does more. */
export function mustWait(): boolean {
  if (turnEnd === undefined) sliceEnd = startTurn();
  return performance.now() > sliceEnd;
}

export function waitForSlice(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    turnEnd ??= startTurn();
    if (performance.now() < turnEnd) resumeNext();
  });
}

function startTurn(): number {
  turnEnd = performance.now() + TURN_MS;
  onNextTurn(() => {
    turnEnd = undefined;
    if (waiting.length > 0) resumeNext();
  });
  return turnEnd;
}

/** The more calls wait, the shorter the slice, so that each soon gets to look at its time limit. */
function resumeNext(): void {
  sliceEnd = Math.min(turnEnd ?? startTurn(), performance.now() + TURN_MS / waiting.length);
  waiting.shift()?.();
}
