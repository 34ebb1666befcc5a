/** The flags that steer and limit a search. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { ALGORITHMS, type SearchOptions } from "../solve/options.js";

/** The options that these flags set. They can be sent as JSON. */
export type SearchFlags = Omit<SearchOptions, "signal" | "onProgress">;

/** A parser for a flag's number; `expected` completes "Expected …". */
export function numberFlag(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

export const seconds = numberFlag("a number of seconds, 0 or more", (value) => value >= 0);
export const count = numberFlag(
  "a whole number, 1 or more",
  (value) => Number.isInteger(value) && value >= 1,
);
const megabytes = numberFlag("a positive number of megabytes", (value) => value > 0);
const fraction = numberFlag("a fraction from 0 to 1, such as 0.01", (value) => value >= 0 && value <= 1);
const whole = numberFlag("a whole number", Number.isSafeInteger);

export function addSearchFlags(command: Command): Command {
  return command
    .addOption(new Option("--algorithm <name>", "the exact engine (default: auto)").choices(ALGORITHMS))
    .option("--no-reduce", "give the engine the graph as it was read")
    .option("--time-limit <seconds>", "stop with the best tree so far", seconds)
    .option("--memory-limit <MB>", "keep the search within this much memory (default: 2048)", megabytes)
    .option("--gap <fraction>", "stop once the tree is proven this close to optimal", fraction)
    .option("--threads <n>", "threads to search on (default: the machine's cores)", count)
    .option("-s, --seed <n>", "the seed of the heuristics (default: 0)", whole);
}

export function searchOptions(flags: SearchFlags): SearchFlags {
  const { algorithm, reduce, timeLimit, memoryLimit, gap, threads, seed } = flags;
  return { algorithm, reduce, timeLimit, memoryLimit, gap, threads, seed };
}
