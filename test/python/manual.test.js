/** The examples in Python and R print what their comments say. */
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { PROGRAMS } from "../../scripts/programs.mjs";
import { Folder } from "../support/batch-folder.js";
import { examplesIn, python } from "../support/python.js";

test.each(examplesIn("docs/python.md", "python"))("Python example %#", ({ code, stdout }) => {
  expect(stdout).not.toBe("");
  expect(python(["-c", code])).toMatchObject({ status: 0, stdout, stderr: "" });
});

test("the example in R, which also reports an error", () => {
  const [{ code, stdout }] = examplesIn("docs/python.md", "r");
  const folder = new Folder({
    steiner: `#!/bin/sh\nexec "${process.execPath}" "${resolve("dist/cli.js")}" "$@"\n`,
    "example.R": `${code}\ncat(tryCatch(steiner(edges, terminals = I("hut")), error = conditionMessage))\n`,
  });
  chmodSync(join(folder.path, "steiner"), 0o755);
  const env = { ...process.env, PATH: folder.path + delimiter + process.env.PATH };
  const run = spawnSync(PROGRAMS["r-cran-jsonlite"](), ["example.R"], {
    cwd: folder.path,
    env,
    encoding: "utf8",
  });
  expect(run.status, run.stderr).toBe(0);
  expect(run.stdout).toContain(`${stdout}the terminal "hut" is not in the graph`);
});
