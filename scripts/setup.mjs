// Makes a clone ready to run: installs the lock file's dependencies if any is missing or differs, then builds.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);

function readJson(path) {
  return existsSync(new URL(path, root)) ? JSON.parse(readFileSync(new URL(path, root), "utf8")) : undefined;
}

const { packages } = readJson("package-lock.json");
const folders = Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).map(
  (name) => `node_modules/${name}`,
);
if (folders.some((folder) => readJson(`${folder}/package.json`)?.version !== packages[folder].version)) {
  // As the `prepare` script of `npm install --global .`, this inherits that command's settings.
  execSync(
    "npm ci --global=false --location=project --dry-run=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund",
    {
      cwd: root,
      stdio: ["ignore", 2, 2],
    },
  );
}
await import("./build.mjs");
