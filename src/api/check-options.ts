/** JavaScript callers have no compiler to catch a wrong option, and a wrong one must not be ignored. */

import { requireChoice } from "../formats/read/options.js";
import { InputError, quoted } from "../model/errors.js";
import { ALGORITHMS, type SearchOptions } from "../solve/options.js";

const NUMBERS = {
  timeLimit: ["a number of seconds, 0 or more", (value: number) => value >= 0],
  memoryLimit: ["a positive number of megabytes", (value: number) => value > 0],
  gap: ["a fraction from 0 to 1", (value: number) => value >= 0 && value <= 1],
  threads: ["a whole number, 1 or more", (value: number) => Number.isInteger(value) && value >= 1],
  seed: ["a whole number", Number.isSafeInteger],
} as const;

export function checkSearchOptions(options: Omit<SearchOptions, "onProgress">): void {
  requireChoice("algorithm", options.algorithm, ALGORITHMS);
  for (const [name, [expected, accepts]] of Object.entries(NUMBERS)) {
    const value = options[name as keyof typeof NUMBERS];
    if (value !== undefined && !(typeof value === "number" && accepts(value)))
      throw new InputError(`${name} is ${quoted(value)}; expected ${expected}`);
  }
}
