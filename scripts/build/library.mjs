// The library for browsers and for Node, its types, and each `*.entry.ts`: a file that a thread or process starts from.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";

const common = { bundle: true, format: "esm", target: "node20", packages: "external", outdir: "dist" };

export async function buildLibrary(wasm) {
  const threads = readdirSync("src", { recursive: true })
    .filter((path) => path.endsWith(".entry.ts"))
    .map((path) => ({ in: `src/${path}`, out: basename(path, ".entry.ts") }));
  const library = { in: "src/node/library.ts", out: "node" };
  await Promise.all([
    build({ ...common, plugins: [wasm], platform: "neutral", entryPoints: ["src/index.ts"] }),
    build({ ...common, plugins: [wasm], platform: "node", entryPoints: [library, ...threads] }),
    promisify(execFile)(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"]),
  ]);
}
