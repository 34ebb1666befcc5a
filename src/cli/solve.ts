import { resolve } from "node:path";
import type { Command } from "commander";
import { type SolveOptions, solve } from "../api/solve.js";
import { requireGeometry } from "../formats/write/index.js";
import { InputError } from "../model/errors.js";
import type { Network } from "../model/network.js";
import type { Solution } from "../model/solution.js";
import { counted, describeStop, describeTotals } from "../model/wording.js";
import { checkOutput, isStandard, isTerminal, writeOutput } from "../node/files.js";
import { ANSWER_WRITERS } from "../view/writers.js";
import { ExitCode } from "./exit-code.js";
import { addHintFlags, type HintFlags, hintOptions } from "./hint-flags.js";
import {
  addInputFlags,
  addShapeFlags,
  type InputFlags,
  inputPaths,
  loadInput,
  requireOneStandardInput,
} from "./input-flags.js";
import { interruption, whileReading } from "./interrupt.js";
import { exitIfSilent, say, warn } from "./messages.js";
import { addOutputFlags, chooseFormat, type OutputFlags } from "./output-flags.js";
import { ProgressDisplay, stageTable } from "./progress.js";
import { addSearchFlags, type SearchFlags, searchOptions } from "./search-flags.js";

interface Flags extends InputFlags, SearchFlags, HintFlags, OutputFlags {
  readonly verbose?: boolean;
  readonly certificate?: string;
}

const FORMATS = { names: Object.keys(ANSWER_WRITERS), piped: "pace" };

const EXAMPLES = `
Examples:
  steiner solve examples/villages.stp
  steiner solve examples/roads.csv --terminals Ashby,Dunmore,Farley --output tree.csv
  steiner solve examples/streets.geojson --time-limit 60 --output tree.geojson

Exit codes: 0 optimal or within --gap, 3 stopped with the best tree so far, 4 no tree exists, 2 bad input.`;

export function defineSolve(command: Command): void {
  addOutputFlags(command, FORMATS)
    .description("Find the cheapest tree that joins the terminals, and prove it optimal.")
    .argument("[file]", "the graph; standard input without it, or with -")
    .option("--certificate <file>", "also write a proof of optimality, which `steiner verify` checks")
    .option("--verbose", "say on standard error what each stage did and cost")
    .addHelpText("after", EXAMPLES);
  addHintFlags(addSearchFlags(addShapeFlags(addInputFlags(command)))).action(run);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const signal = interruption();
  const format = chooseFormat(flags, FORMATS);
  const paths = [
    ...inputPaths(file, flags),
    ...(flags.decomposition === undefined ? [] : [flags.decomposition]),
  ];
  requireOneStandardInput(paths);
  checkOutput(flags.output, paths);
  const proofPath = flags.certificate;
  if (proofPath !== undefined) checkProofPath(proofPath, flags.output, paths);
  const started = performance.now();
  const [{ network, options }, hints] = await whileReading(
    signal,
    Promise.all([loadInput(file, flags), hintOptions(flags)]),
  );
  const read = {
    name: "read",
    seconds: (performance.now() - started) / 1000,
    work: 0,
    summary: `${counted(network.vertexCount, "vertex", "vertices")}, ${counted(network.source.length, "edge")}`,
  };
  if (format === "geojson") requireGeometry(network);
  if (format === "gpkg") requireGeometry(network, "a GeoPackage");
  // The time limit counts from the start of the process, as `performance.now()` does.
  const timeLimit = flags.timeLimit && Math.max(0, flags.timeLimit - performance.now() / 1000);
  const found = await solveInView(
    network,
    {
      ...options,
      ...searchOptions(flags),
      ...hints.options,
      timeLimit,
      signal,
      certificate: proofPath !== undefined,
    },
    flags,
  );
  const solution = { ...found, stages: [read, ...found.stages] };
  if (flags.verbose) say(stageTable(solution.stages));
  await writeOutput(flags.output, await ANSWER_WRITERS[format](solution, network), paths);
  if (!isStandard(flags.output) && solution.edges.some(({ kind }) => kind === "service"))
    say(`${describeTotals(solution).join("")}\n`);
  if (solution.certificate) await writeOutput(proofPath, solution.certificate, paths);
  if (solution.certified === false) {
    warn(`no certificate was written: ${solution.uncertifiedBecause}`);
    process.exitCode = ExitCode.stopped;
  } else if (!solution.stoppedBy) exitIfSilent();
  if (!solution.stoppedBy) return;
  if (format !== "text" || !isStandard(flags.output)) warn(describeStop(solution));
  if (solution.stoppedBy !== "gap") process.exitCode = ExitCode.stopped;
}

function checkProofPath(path: string, output: string | undefined, inputs: readonly string[]): void {
  const placeOf = (each: string | undefined): string => (isStandard(each) ? "-" : resolve(each));
  if (placeOf(path) === placeOf(output))
    throw new InputError("the certificate and the answer cannot go to the same place", { file: path });
  checkOutput(path, inputs);
}

async function solveInView(network: Network, options: SolveOptions, { verbose }: Flags): Promise<Solution> {
  const live = isTerminal(2) && process.env.TERM !== "dumb";
  if (!live && !verbose) return solve(network, options);
  const display = new ProgressDisplay(live);
  try {
    return await solve(network, {
      ...options,
      onProgress: (progress) => display.update(progress),
      onWarning(message) {
        display.clear();
        warn(message);
      },
    });
  } finally {
    display.close();
  }
}
