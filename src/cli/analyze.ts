import type { Command } from "commander";
import { analyze } from "../api/analyze.js";
import { writeAnalysisText } from "../model/analysis.js";
import { checkOutput, writeOutput } from "../node/files.js";
import { ExitCode } from "./exit-code.js";
import { addInputFlags, type InputFlags, inputPaths, loadInput } from "./input-flags.js";
import { interruption } from "./interrupt.js";
import { warn } from "./messages.js";
import { addOutputFlags, chooseFormat, type OutputFlags } from "./output-flags.js";
import { seconds } from "./search-flags.js";

interface Flags extends InputFlags, OutputFlags {
  readonly timeLimit?: number;
}

const FORMATS = { names: ["text", "json"], piped: "json" };

export function defineAnalyze(command: Command): void {
  command
    .description("Bound the multiway cut, K-elimination distance, K-free treewidth and treewidth.")
    .addHelpText("after", "\nExample:\n  steiner analyze examples/villages.stp")
    .argument("[file]", "the graph; standard input without it, or with -");
  addInputFlags(addOutputFlags(command, FORMATS))
    .option("--time-limit <seconds>", "report the bounds by then (default: 10)", seconds)
    .action(run);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const format = chooseFormat(flags, FORMATS);
  checkOutput(flags.output, inputPaths(file, flags));
  const { network, options, paths } = await loadInput(file, flags);
  const analysis = await analyze(network, { ...options, timeLimit: flags.timeLimit, signal: interruption() });
  const text = format === "json" ? `${JSON.stringify(analysis)}\n` : writeAnalysisText(analysis);
  await writeOutput(flags.output, text, paths);
  // Reaching the time limit is the normal end of `analyze`, so only a signal changes the exit code.
  if (analysis.stoppedBy === "time-limit") warn("the time ran out; more may tighten the bounds");
  if (analysis.stoppedBy === "aborted") process.exitCode = ExitCode.stopped;
}
