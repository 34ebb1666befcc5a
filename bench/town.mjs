// Time and memory of the whole job on a generated town: reading streets and buildings, connecting them, and the proof.
// Usage: node bench/town.mjs [BUILDINGS] [RUNS] [FLAG…]; by default 20,000 buildings and the best of 3 runs.
// It also reads and connects a town ten times as large. The flags go to `steiner solve`.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateTown } from "./town/generate.mjs";

const LIMITS = { seconds: 5, megabytes: 1000, growth: 12 };

const [buildings = 20_000, runs = 3] = process.argv.slice(2, 4).map(Number);
const flags = process.argv.slice(4);
const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "steiner-town-"));

/** The quickest of the runs. `read` is the time for reading and connecting. */
function measure(count, extraFlags) {
  const town = generateTown(count);
  for (const [name, layer] of Object.entries(town))
    writeFileSync(join(folder, `${name}.geojson`), JSON.stringify(layer));
  const command = [
    ...["--require", near("./town/usage.cjs"), near("../dist/cli.js"), "solve", "streets.geojson"],
    ...["--terminals-file", "buildings.geojson", "--root-file", "plant.geojson", "--output", "answer.json"],
  ];
  const results = Array.from({ length: runs }, () => {
    const started = performance.now();
    const run = spawnSync(process.execPath, [...command, ...flags, ...extraFlags], { cwd: folder });
    const seconds = (performance.now() - started) / 1000;
    if (run.status !== 0 && run.status !== 3) throw new Error(`exit ${run.status}: ${run.stderr}`);
    const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
    const { status, objective, stages } = read("answer.json");
    const { maxRSS, userCPUTime, systemCPUTime } = read("usage.json");
    const cpu = (userCPUTime + systemCPUTime) / 1e6;
    return { status, objective, seconds, cpu, megabytes: maxRSS / 1024, read: stages[0].seconds };
  });
  const best = results.reduce((a, b) => (b.seconds < a.seconds ? b : a));
  return { ...best, read: Math.min(...results.map(({ read }) => read)) };
}

try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  const small = measure(buildings, []);
  console.log(
    `${buildings} buildings: ${small.status}, objective ${small.objective}, in ${small.seconds.toFixed(2)} s ` +
      `(${small.cpu.toFixed(2)} s of CPU) and ${small.megabytes.toFixed(0)} MB; read and connected in ${small.read.toFixed(2)} s`,
  );
  const large = measure(10 * buildings, ["--time-limit", "0.001"]);
  const growth = large.read / small.read;
  console.log(
    `${10 * buildings} buildings: read and connected in ${large.read.toFixed(2)} s, ${growth.toFixed(1)} times as long; ` +
      `${large.megabytes.toFixed(0)} MB with a first tree, ${(large.megabytes / small.megabytes).toFixed(1)} times as much`,
  );
  const isQuick = small.seconds <= LIMITS.seconds && small.megabytes <= LIMITS.megabytes;
  if (small.status !== "optimal" || !isQuick || growth > LIMITS.growth) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
