// Running Python, and the examples that the manual has in Python and R.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { findPython } from "../../scripts/programs.mjs";

/** Runs the Python that has the tests' tools, with the clone's package. `output` is both streams. */
export function python(words, options) {
  const env = { ...process.env, PYTHONPATH: resolve("python"), EXACT_STEINER_NODE: process.execPath };
  const run = spawnSync(findPython(), words, { env, encoding: "utf8", timeout: 300_000, ...options });
  return { ...run, output: run.stdout + run.stderr };
}

/** Each block of code, and what the comments at the ends of its lines say that it prints. */
export function examplesIn(file, language) {
  const blocks = readFileSync(file, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"));
  return Array.from(blocks, ([, code]) => ({
    code,
    stdout: Array.from(code.matchAll(/\) {2}# (.*\n)/g), ([, line]) => line).join(""),
  }));
}
