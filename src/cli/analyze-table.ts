/** `steiner analyze` on many files. A bad file costs only its own row. */
import { type AnalyzeOptions, analyze } from "../api/analyze.js";
import { readNetwork } from "../formats/read/index.js";
import { type AnalysisRow, rowOf, writeAnalysisTable } from "../formats/write/analysis-table.js";
import { InfeasibleError, InputError } from "../model/errors.js";
import { listFiles } from "../node/batch/graph-files.js";
import { checkOutput, inputName, readInput, writeOutput } from "../node/files.js";
import { ExitCode } from "./exit-code.js";
import { type InputFlags, inputOptions, requireOneStandardInput, sidePaths } from "./input-flags.js";
import { interruption } from "./interrupt.js";
import { warn } from "./messages.js";
import type { OutputFlags } from "./output-flags.js";

export interface AnalyzeFlags
  extends InputFlags,
    OutputFlags,
    Pick<AnalyzeOptions, "timeLimit" | "reduced"> {}

export async function analyzeIntoTable(
  paths: readonly string[],
  flags: AnalyzeFlags,
  format: string,
): Promise<void> {
  const { output, timeLimit, reduced = false } = flags;
  const sideFiles = sidePaths(flags);
  requireOneStandardInput([...paths, ...sideFiles]);
  const files = listFiles(paths, sideFiles);
  if (files.length === 0) throw new InputError("there is no graph file to analyze");
  const inputs = [...files, ...sideFiles];
  checkOutput(output, inputs);
  const options = { ...(await inputOptions(flags)), timeLimit, reduced };
  const signal = interruption();
  const rows: AnalysisRow[] = [];
  const codes = new Set<number>();
  for (const file of files) {
    if (signal.aborted) break;
    const name = inputName(file);
    const onWarning = (text: string): void => warn(text.startsWith(name) ? text : `${name}: ${text}`);
    try {
      const network = await readNetwork(await readInput(file), { ...options, name, onWarning });
      rows.push(rowOf(file, await analyze(network, { ...options, signal, onWarning })));
    } catch (error) {
      const isKnown = error instanceof InputError || error instanceof InfeasibleError;
      const message = isKnown ? error.message : `internal error: ${(error as Error).stack}`;
      onWarning(message);
      rows.push({ instance: file, error: message.split("\n")[0] });
      codes.add(
        !isKnown ? ExitCode.fault : error instanceof InputError ? ExitCode.badInput : ExitCode.impossible,
      );
    }
  }
  await writeOutput(output, writeAnalysisTable(rows, format, reduced), inputs);
  if (rows.some(({ stoppedBy }) => stoppedBy === "time-limit"))
    warn("the time ran out on some files; more may tighten their bounds");
  if (signal.aborted) warn(`interrupted: the table has ${rows.length} of ${files.length} files`);
  process.exitCode = signal.aborted
    ? ExitCode.stopped
    : [ExitCode.fault, ExitCode.badInput, ExitCode.impossible].find((code) => codes.has(code));
}
