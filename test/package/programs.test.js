import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

/** Runs the installer on a PATH that has none of the programs, and the given script in place of apt-get. */
function install(aptGet) {
  const PATH = mkdtempSync(join(tmpdir(), "steiner-path-"));
  onTestFinished(() => rmSync(PATH, { recursive: true }));
  symlinkSync("/usr/bin/env", join(PATH, "env"));
  for (const [name, script] of Object.entries({ "apt-get": aptGet, sudo: 'shift; exec "$@"' }))
    writeFileSync(join(PATH, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return spawnSync(process.execPath, ["scripts/install-programs.mjs"], { env: { PATH }, encoding: "utf8" });
}

test("the test command installs the programs that are missing", () => {
  const aptGet = `for word; do
    case $word in python3-networkx) word=python3;; gdal-bin) word=ogr2ogr;; graphviz) word=dot;; r-*) word=Rscript;; esac
    /bin/ln -s /usr/bin/true "$PATH/$word"
  done`;
  expect(install(aptGet).status).toBe(0);
});

test("it fails and says how, where it cannot", () => {
  const { status, stderr } = install("exit 100");
  expect(status).toBe(1);
  expect(stderr).toContain("sudo apt-get install chromium redis-server gdal-bin graphviz");
});
