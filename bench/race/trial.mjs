// One instance, given to each solver in turn. The clock covers the whole process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { readGraph, verify } from "../../dist/node.js";

/** How long a solver has to print its best tree after SIGTERM. */
const GRACE_SECONDS = 2;

export async function* trial(instance, solvers, limit) {
  const folder = mkdtempSync(join(tmpdir(), "steiner-race-"));
  try {
    const stored = readFileSync(instance.path);
    const content = instance.path.endsWith(".gz") ? gunzipSync(stored) : stored;
    const file = join(folder, basename(instance.name, ".gz"));
    writeFileSync(file, content);
    const graph = await readGraph(content);
    for (const [solver, command] of solvers) {
      const { seconds, claimsProof, output } = await execute(command.replaceAll("{}", `"${file}"`), limit);
      const value = Number(output.match(/^VALUE (\S+)/)?.[1] ?? Number.NaN);
      const run = { instance: instance.name, solver, seconds };
      if (Number.isNaN(value)) {
        yield { ...run, status: seconds < limit ? "failed" : "timeout" };
        continue;
      }
      const fault = await findFault(instance, graph, output, value, claimsProof);
      const inTime = claimsProof && seconds <= limit;
      yield { ...run, value, fault, status: fault ? "WRONG" : inTime ? "solved" : "unproven" };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Whole numbers must match. Published decimals are rounded. */
const slack = (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? 0 : 1e-5 + 1e-7 * Math.abs(a));

/** A solver that prints no edges is judged by its value alone. */
async function findFault({ lower, upper }, graph, output, value, claimsProof) {
  const [sign, bound, best] = graph.parts?.maximize ? [-1, upper, lower] : [1, lower, upper];
  if (sign * (bound - value) > slack(value, bound)) return `no tree is better than ${bound}`;
  if (claimsProof && sign * (value - best) > slack(value, best)) return `a tree of ${best} is known`;
  return output.trim().includes("\n") ? (await verify(graph, output)).reason : undefined;
}

async function execute(command, limit) {
  const started = performance.now();
  const child = spawn(`exec ${command}`, {
    shell: true,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const signalGroup = (signal) =>
    child.exitCode === null && child.signalCode === null && process.kill(-child.pid, signal);
  const warning = setTimeout(signalGroup, 1000 * limit, "SIGTERM");
  const end = setTimeout(signalGroup, 1000 * (limit + GRACE_SECONDS), "SIGKILL");
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  clearTimeout(warning);
  clearTimeout(end);
  return { seconds: (performance.now() - started) / 1000, claimsProof: code === 0, output };
}
