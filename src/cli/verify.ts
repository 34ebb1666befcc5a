import type { Command } from "commander";
import { verify } from "../api/verify.js";
import { inputName, readInput, streamInput, writeOutput } from "../node/files.js";
import { ExitCode } from "./exit-code.js";
import {
  addInputFlags,
  addShapeFlags,
  type InputFlags,
  inputPaths,
  loadInput,
  requireOneStandardInput,
} from "./input-flags.js";
import { warn } from "./messages.js";

const EXAMPLES = `
Example:
  steiner solve examples/villages.stp | steiner verify examples/villages.stp -

Give the flags on reading and on the problem that the answer was found with.
Exit codes: 0 a Steiner tree of its stated weight, 5 not one or not proven by the certificate, 2 bad input.`;

export function defineVerify(command: Command): void {
  command
    .description(
      "Check that an answer is a Steiner tree of its stated weight or objective. With a certificate, check that it is optimal too.",
    )
    .argument("<file>", "the graph, or - for standard input")
    .argument("<answer>", "the answer as pace or json, or - for standard input")
    .option("--certificate <file>", "a proof of optimality from `steiner solve --certificate`")
    .addHelpText("after", EXAMPLES);
  addShapeFlags(addInputFlags(command)).action(run);
}

async function run(
  file: string,
  answer: string,
  flags: InputFlags & { certificate?: string },
): Promise<void> {
  const proofs = flags.certificate === undefined ? [] : [flags.certificate];
  requireOneStandardInput([...inputPaths(file, flags), answer, ...proofs]);
  const [certificate] = proofs.map(streamInput);
  const { network, options } = await loadInput(file, flags);
  const verdict = await verify(network, await readInput(answer), { ...options, certificate });
  if (verdict.valid) {
    const { weight, objective } = verdict;
    const sums =
      objective === undefined ? `weight ${weight}` : `objective ${objective}, whose edges weigh ${weight}`;
    await writeOutput(
      undefined,
      `${verdict.certified ? "certified optimal" : "valid"}: a Steiner ${flags.forest ? "forest" : "tree"} of ${sums}\n`,
      [],
    );
    return;
  }
  warn(`${inputName(answer)} is ${certificate ? "rejected" : "not valid"}: ${verdict.reason}`);
  process.exitCode = ExitCode.wrongAnswer;
}
