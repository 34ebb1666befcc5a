import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { FAMILIES } from "../generate/families.js";
import { generateInstance, type Recipe } from "../generate/instance.js";
import { SHAPES } from "../generate/shapes.js";
import { writeStp } from "../generate/stp.js";
import { checkOutput, writeOutput } from "../node/files.js";
import { numberFlag } from "./search-flags.js";

interface Flags extends Omit<Recipe, "family"> {
  readonly output?: string;
}

/** The largest instance within these two has about 7.5 million edges, and takes 2.8 GB to build. */
const MAX_PARAMETER = 30;
const MAX_POCKETS = 10_000;
const MAX_PRIZE = 1e9;
/** The random numbers have a state of 32 bits, so a larger seed would repeat a smaller one. */
const MAX_SEED = 2 ** 32 - 1;

function wholeNumber(least: number, most: number): (text: string) => number {
  const accepts = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return numberFlag(`a whole number from ${least} to ${most}`, accepts);
}

function prizeRange(text: string): Recipe["prizes"] {
  const match = /^(\d+)(?:-(\d+))?$/.exec(text);
  const [low, high] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (low >= 1 && low <= high && high <= MAX_PRIZE) return { low, high };
  throw new InvalidArgumentError(
    `Expected a whole number from 1 to ${MAX_PRIZE}, or a range of them such as 100-900.`,
  );
}

export function defineGenerate(command: Command): void {
  command
    .description("Write a random instance with a planted multiway cut or K-free treewidth, as an STP file.")
    .addHelpText(
      "after",
      "\nExample:\n  steiner generate pockets --parameter 5 --shape incidence -o hard.stp",
    )
    .addArgument(
      new Argument("<family>", "hubs plants a multiway cut, and pockets a K-free treewidth").choices(
        Object.keys(FAMILIES),
      ),
    )
    .option("--parameter <n>", "the size of the cut, or the width", wholeNumber(1, MAX_PARAMETER), 4)
    .option("--pockets <n>", "the number of parts without terminals", wholeNumber(1, MAX_POCKETS), 30)
    .addOption(
      new Option("--shape <name>", "the graph in each pocket").choices(Object.keys(SHAPES)).default("grid"),
    )
    .option("--prizes <low-high>", "make the terminals optional, with prizes in this range", prizeRange)
    .option("-s, --seed <n>", "the same seed gives the same file", wholeNumber(0, MAX_SEED), 0)
    .option("-o, --output <file>", "write here, and not to standard output")
    .action(run);
}

async function run(family: Recipe["family"], { output, ...flags }: Flags): Promise<void> {
  checkOutput(output, []);
  const recipe = { family, ...flags };
  await writeOutput(output, writeStp(recipe, generateInstance(recipe)), []);
}
