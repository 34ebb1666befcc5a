import type { Command } from "commander";
import { analyze } from "../api/analyze.js";
import { writeAnalysisText } from "../model/analysis.js";
import { checkOutput, isFolder, writeOutput } from "../node/files.js";
import type { AnalyzeFlags } from "./analyze-table.js";
import { ExitCode } from "./exit-code.js";
import { addInputFlags, inputPaths, loadInput, requireInput } from "./input-flags.js";
import { interruption } from "./interrupt.js";
import { warn } from "./messages.js";
import { addOutputFlags, chooseFormat } from "./output-flags.js";
import { seconds } from "./search-flags.js";

const FORMATS = { names: ["text", "json", "csv", "tsv"], piped: "json" };

const EXAMPLES = `
Examples:
  steiner analyze examples/villages.stp
  steiner analyze examples/villages.stp examples/lakes.stp --reduced --output table.csv

Several files, or a folder, give a table with a row for each. In a pipe, that is csv by default.`;

export function defineAnalyze(command: Command): void {
  command
    .description("Bound the multiway cut, K-elimination distance, K-free treewidth and treewidth.")
    .addHelpText("after", EXAMPLES)
    .argument("[paths...]", "graph files, and folders of them; standard input without any, or with -");
  addInputFlags(addOutputFlags(command, FORMATS))
    .option("--reduced", "measure the graph that the solver's reductions leave")
    .option("--time-limit <seconds>", "report each graph's bounds by then (default: 10)", seconds)
    .action(run);
}

async function run(paths: string[], flags: AnalyzeFlags): Promise<void> {
  const isMany = paths.length > 1 || paths.some(isFolder);
  const format = chooseFormat(flags, isMany ? { ...FORMATS, piped: "csv" } : FORMATS);
  if (!isMany && (format === "text" || format === "json")) return analyzeOne(paths[0], flags, format);
  requireInput(paths[0]);
  const { analyzeIntoTable } = await import("./analyze-table.js");
  return analyzeIntoTable(paths.length > 0 ? paths : ["-"], flags, format);
}

async function analyzeOne(file: string | undefined, flags: AnalyzeFlags, format: string): Promise<void> {
  const { timeLimit, reduced } = flags;
  checkOutput(flags.output, inputPaths(file, flags));
  const { network, options, paths } = await loadInput(file, flags);
  const analysis = await analyze(network, { ...options, timeLimit, reduced, signal: interruption() });
  const text = format === "json" ? `${JSON.stringify(analysis)}\n` : writeAnalysisText(analysis);
  await writeOutput(flags.output, text, paths);
  // Reaching the time limit is the normal end of `analyze`, so only a signal changes the exit code.
  if (analysis.stoppedBy === "time-limit") warn("the time ran out; more may tighten the bounds");
  if (analysis.stoppedBy === "aborted") process.exitCode = ExitCode.stopped;
}
