// The command, built to start fast: one bundle whose verbs initialise on demand, a launcher, and a code cache.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { gridInstance } from "./grid-instance.mjs";

const common = { bundle: true, format: "cjs", platform: "node", target: "node20" };

/** Commander loads child_process, and with it net and dgram, for a feature that the command does not use. */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

/** Returns esbuild's account of what was bundled. */
export async function buildCommand(wasm) {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile } = await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/command.cjs",
    external: ["bullmq", "highs", "papaparse", "saxes"],
    plugins: [lazyChildProcess, wasm],
    // A cached script cannot call import(), so each becomes a require().
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "importMeta.url", PACKAGE_VERSION: JSON.stringify(version) },
    banner: {
      js: '"use strict";const importMeta = { get url() { return require("node:url").pathToFileURL(__filename).href; } };',
    },
    metafile: true,
  });
  await build({
    ...common,
    entryPoints: ["src/cli/launcher.ts"],
    outfile: "dist/cli.cjs",
    banner: { js: "#!/usr/bin/env node" },
  });
  linkLauncher();
  trainCache();
  return metafile;
}

/** Node follows the link, and so runs dist/cli.js as CommonJS. Windows may refuse to make one. */
function linkLauncher() {
  try {
    symlinkSync("cli.cjs", "dist/cli.js");
  } catch {
    writeFileSync("dist/cli.js", 'import "./cli.cjs";\n');
  }
}

/** The cache holds the functions that these runs call: those of a solve that takes milliseconds. */
function trainCache() {
  for (const input of [gridInstance(6, 4), gridInstance(30, 30)]) {
    const words = ["scripts/build/train-cache.cjs", "solve", "--format", "pace", "--time-limit", "0.3"];
    const { status, stderr } = spawnSync(process.execPath, words, { input, encoding: "utf8" });
    if (status !== 0 && status !== 3) throw new Error(`the built command fails:\n${stderr}`);
  }
}
