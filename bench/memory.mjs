// Peak memory of Dreyfus–Wagner and of the polynomial-space engine as terminals are added, a process for each run.
// Usage: node bench/memory.mjs [MOST_TERMINALS] [SECONDS_A_RUN]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { gridInstance } from "../scripts/build/grid-instance.mjs";
import { buildWasm, esbuildPlugin } from "../scripts/build/wasm.mjs";

const SIDE = 20;
const ENGINES = ["dreyfus-wagner", "polynomial-space"];
const [mostTerminals = 16, seconds = 20] = process.argv.slice(2).map(Number);
if (!(mostTerminals >= 6 && seconds > 0))
  throw new Error("expected 6 or more terminals, and a positive time");

const megabytes = (bytes, digits) => (bytes / 2 ** 20).toFixed(digits);
const cells = ({ arrays, resident, elapsed, weight }) =>
  `${megabytes(arrays, 2)} | ${megabytes(resident, 0)} | ${weight === undefined ? "stopped" : elapsed.toFixed(2)}`;

const folder = mkdtempSync(join(tmpdir(), "steiner-memory-"));
try {
  // The engines are not exported, and `solve` could prove a tree by its bounds before one of them starts.
  const probe = join(folder, "probe.mjs");
  const entryPoints = [fileURLToPath(new URL("memory/probe.mjs", import.meta.url))];
  const plugins = [esbuildPlugin(await buildWasm())];
  await build({ entryPoints, plugins, outfile: probe, bundle: true, format: "esm", platform: "node" });
  console.log(`A ${SIDE} × ${SIDE} grid, at most ${seconds} s a run, Node ${process.version}\n`);
  console.log(
    `| terminals | ${ENGINES.map((name) => `${name}: arrays, MB | process, MB | s`).join(" | ")} |`,
  );
  console.log(`|${"--:|".repeat(1 + 3 * ENGINES.length)}`);
  for (let terminals = 6; terminals <= mostTerminals; terminals++) {
    const input = gridInstance(SIDE, terminals);
    const runs = ENGINES.map((name) =>
      JSON.parse(execFileSync(process.execPath, ["--expose-gc", probe, name, `${seconds}`], { input })),
    );
    const weights = new Set(runs.flatMap(({ weight }) => weight ?? []));
    if (weights.size > 1) throw new Error(`the engines disagree on ${terminals} terminals`);
    console.log(`| ${terminals} | ${runs.map(cells).join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
