/** Ways to run a task. */
import { tidyMachine } from "../wasm/machine.js";
import { mustWait, waitForSlice } from "./turns.js";
import type { Task, Work } from "./work.js";

/**
 * Runs `task`, and reports the work of each step. Others may spend work while it is paused, which is left out.
 * `prepare` comes before each step.
 */
export function* metered<Result>(
  task: Task<Result>,
  work: Work,
  report: (ticks: number) => void,
  prepare?: () => void,
): Task<Result> {
  try {
    for (;;) {
      prepare?.();
      const before = work.done;
      const step = task.next();
      report(work.done - before);
      if (step.done) return step.value;
      yield step.value;
    }
  } finally {
    task.return(undefined as Result);
  }
}

/** Runs `task` until it ends or has spent `ticks`; then gives up on it and returns undefined. */
export function* withinBudget<Result>(
  task: Task<Result>,
  work: Work,
  ticks: number,
): Task<Result | undefined> {
  try {
    for (let left = ticks; ; ) {
      const before = work.done;
      const step = task.next();
      if (step.done) return step.value;
      left -= work.done - before;
      yield step.value;
      if (left < 0) return undefined;
    }
  } finally {
    task.return(undefined as Result);
  }
}

/** Runs a task to its end without blocking the event loop for long; undefined once `mustStop` says so. */
export async function drive<Result>(
  task: Task<Result>,
  mustStop: () => boolean,
): Promise<Result | undefined> {
  try {
    if (mustWait()) await waitForSlice();
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      if (step.value) await step.value;
      if (mustWait()) await waitForSlice();
      if (mustStop()) return undefined;
    }
  } finally {
    task.return(undefined as Result);
    tidyMachine();
  }
}
