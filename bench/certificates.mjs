// Solves, proves and checks each instance of some folders, on one thread. See docs/benchmarks.md.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { readSuite } from "./race/suite.mjs";

const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const program = new Command("node bench/certificates.mjs")
  .argument("<folders...>", "each holds instances and optima.csv")
  .option("--limit <seconds>", "for solving and proving one instance", "30")
  .option("--match <regex>", "only these instances", "")
  .parse();
const { limit, match } = program.opts();
const scratch = mkdtempSync(join(tmpdir(), "steiner-certificates-"));
const [proof, answer] = [join(scratch, "proof"), join(scratch, "answer.json")];

function timed(words, statuses) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...words], { maxBuffer: 2 ** 30 });
  if (!statuses.includes(status)) throw new Error(`steiner ${words.join(" ")} exited ${status}: ${stderr}`);
  return { stdout, seconds: (performance.now() - started) / 1000 };
}

/** Each time is that of a whole process, so proving includes solving. Returns undefined without a certificate. */
function measure({ name, path }) {
  const flags = ["--threads", "1", "--format", "json", "--time-limit", limit, "--certificate", proof];
  const { stdout, seconds } = timed(["solve", path, ...flags], [0, 3]);
  const { certified, uncertifiedBecause, stages } = JSON.parse(stdout);
  if (!certified) return console.error(`${name}  ${uncertifiedBecause}`);
  writeFileSync(answer, stdout);
  const check = timed(["verify", path, answer, "--certificate", proof], [0]).seconds;
  const run = { solve: seconds - stages.at(-1).seconds, prove: seconds, check, size: statSync(proof).size };
  console.error(name, JSON.stringify(run));
  return run;
}

/** Returns the median and the largest. */
function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[sorted.length >> 1], sorted.at(-1)]
    .map((value) => Number(value?.toPrecision(2)))
    .join(", at most ");
}

try {
  console.log("| suite | certified | prove ÷ solve | check ÷ solve | checked faster than proven | MB |");
  console.log("|---|---|---|---|---|---|");
  for (const folder of program.args) {
    const instances = readSuite(folder, new RegExp(match));
    const runs = instances.map(measure).filter(Boolean);
    const cells = [
      basename(folder),
      `${runs.length} of ${instances.length}`,
      spread(runs.map(({ prove, solve }) => prove / solve)),
      spread(runs.map(({ check, solve }) => check / solve)),
      runs.filter(({ check, prove }) => check < prove).length,
      spread(runs.map(({ size }) => size / 1e6)),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
