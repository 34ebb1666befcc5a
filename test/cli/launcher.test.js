import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const SOLVE = ["solve", "examples/villages.stp", "--format", "pace"];

/** Solves the example, and tells what became of the caches and which modules were loaded. */
function launch(dist, ...nodeFlags) {
  const probe = `process.argv.splice(1, 0, "steiner"); process.execArgv = []; delete process._eval;
    let compiled = false;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, bytes) => (compiled = true) && new Module(...bytes) });
    const { script } = require(${JSON.stringify(join(dist, "cli.cjs"))});
    process.on("exit", () => require("fs").writeSync(1, JSON.stringify({ compiled,
      rejected: script.cachedDataRejected, loaded: [...process.moduleLoadList, ...Object.keys(require.cache)] })));`;
  const output = execFileSync(process.execPath, [...nodeFlags, "-e", probe, ...SOLVE], { encoding: "utf8" });
  return { value: output.split("\n")[0], ...JSON.parse(output.slice(output.indexOf("{"))) };
}

test("a small solve starts from its caches, and loads no library or heavy part of Node", () => {
  const { value, rejected, compiled, loaded } = launch(join(process.cwd(), "dist"));
  expect([value, rejected, compiled]).toEqual(["VALUE 231", false, false]);
  expect(
    loaded.filter((name) => /node_modules|NativeModule (child_process|crypto|v8|zlib)$/.test(name)),
  ).toEqual([]);
});

function copyOfCommand(isWanted) {
  const dist = mkdtempSync(join(tmpdir(), "steiner-dist-"));
  onTestFinished(() => rmSync(dist, { recursive: true }));
  cpSync("dist/parts", join(dist, "parts"), { recursive: true });
  for (const name of readdirSync("dist").filter(isWanted)) cpSync(join("dist", name), join(dist, name));
  return dist;
}

test("`steiner cache` makes both caches where there are none, and the next start uses them", () => {
  const dist = copyOfCommand((name) => /\.(cjs|stp|wasm)$/.test(name));
  const { status, stderr } = spawnSync(process.execPath, [join(dist, "cli.cjs"), "cache"], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([
    0,
    `steiner: made the caches for Node ${process.version} in ${realpathSync(dist)}\n`,
  ]);
  expect(launch(dist)).toMatchObject({ value: "VALUE 231", rejected: false, compiled: false });
});

test("`steiner cache` says so if only the command's cache can be made", () => {
  const dist = copyOfCommand((name) => /\.(cjs|stp|wasm)$/.test(name));
  writeFileSync(join(dist, "cache-solver.cjs"), "process.exit(1);");
  const { status, stderr } = spawnSync(process.execPath, [join(dist, "cli.cjs"), "cache"], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining("cannot save compiled WebAssembly")]);
  expect(launch(dist)).toMatchObject({ value: "VALUE 231", rejected: false, compiled: true });
});

test.each([
  ["missing", (cache) => rmSync(cache)],
  ["cut short", (cache) => truncateSync(cache, 1000)],
  ["no cache at all", (cache) => writeFileSync(cache, "text")],
  ["made under other V8 flags", () => {}, "--no-opt"],
])("solves when each cache is %s", (_, damage, ...nodeFlags) => {
  const dist = copyOfCommand((name) => /\.(cjs|cache|wasm)$/.test(name));
  for (const name of readdirSync(dist).filter((file) => file.endsWith(".cache"))) damage(join(dist, name));
  const { value, rejected, compiled } = launch(dist, ...nodeFlags);
  expect([value, compiled]).toEqual(["VALUE 231", true]);
  expect(rejected).not.toBe(false);
});

test("each cache is named after the file that it was made from", () => {
  for (const [name, file] of [
    ["command", "command.cjs"],
    ["solver", "solver.wasm"],
  ]) {
    const hash = createHash("sha256")
      .update(readFileSync(join("dist", file)))
      .digest("hex")
      .slice(0, 12);
    expect(readdirSync("dist")).toContainEqual(expect.stringMatching(`^${name}-${hash}-.*\\.cache$`));
  }
});
