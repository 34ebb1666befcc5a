/**
 * Gives a function in WebAssembly the signature that it has in TypeScript. The build calls this for each.
 * `plain` is the same function as JavaScript, for a host that cannot run the other.
 */
import { Call } from "./call.js";
import { hasMachine } from "./machine.js";
import type { Shape } from "./shape.js";

/** The stack address of a call that cannot pause. */
const NO_STACK = 0;

export function bindFunction(
  name: string,
  parameters: readonly Shape[],
  result: Shape,
  plain: (...values: unknown[]) => unknown,
): typeof plain {
  return (...values) => {
    if (!hasMachine()) return plain(...values);
    const call = new Call();
    try {
      return call.lift(step(call, name, lowerAll(call, values, parameters), NO_STACK, false), result);
    } finally {
      call.end();
    }
  };
}

export function bindTask(
  name: string,
  parameters: readonly Shape[],
  result: Shape,
  plain: (...values: unknown[]) => Generator<undefined, unknown, void>,
): typeof plain {
  return function* (...values) {
    if (!hasMachine()) return yield* plain(...values);
    const call = new Call();
    try {
      const words = lowerAll(call, values, parameters);
      const stack = call.machine.allocateStack();
      for (let resumes = false; ; resumes = true) {
        const word = step(call, name, words, stack, resumes);
        if (!call.machine.isPaused) return call.lift(word, result);
        yield;
        call.resume();
      }
    } finally {
      call.end();
    }
  };
}

function lowerAll(call: Call, values: readonly unknown[], parameters: readonly Shape[]): number[] {
  return parameters.map((shape, index) => call.lower(values[index], shape));
}

function step(call: Call, name: string, words: readonly number[], stack: number, resumes: boolean): number {
  try {
    return call.machine.run(call.machine.exports[name], words, stack, resumes);
  } finally {
    call.suspend();
  }
}
