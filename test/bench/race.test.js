import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Folder } from "../support/batch-folder.js";

const STAR =
  "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 3\nE 2 3 4\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\nEOF\n";

const SCORES = `33D32945 STP File
SECTION Comment\nProblem "Maximum Node Weight Connected Subgraph"\nEND
SECTION Graph\nNodes 3\nEdges 2\nE 1 2\nE 2 3\nEND
SECTION Terminals\nTerminals 3\nT 1 3.0000004\nT 2 -1\nT 3 3\nEND\nEOF\n`;

const race = (...words) => raceOn(STAR, 7, ...words);

function raceOn(text, optimum, ...words) {
  const optima = `instance,lower,upper\na.stp,${optimum},${optimum}\n`;
  const { path } = new Folder({ "a.stp": text, "optima.csv": optima });
  const all = ["bench/race.mjs", path, "--plot", join(path, "plot.svg"), ...words];
  const run = spawnSync(process.execPath, all, { encoding: "utf8" });
  return { ...run, plot: readFileSync(join(path, "plot.svg"), "utf8") };
}

test("counts what each solver proves, and draws it", () => {
  const { status, stdout, plot } = race("--peer", "unsure=sh -c 'echo VALUE 8; exit 3'");
  expect(status).toBe(0);
  expect(stdout).toMatch(/exact-steiner \| 1 of 1 \| 0 \|/);
  expect(stdout).toMatch(/unsure \| 0 of 1 \| 0 \| 10.00 s .* 14.286% on 1/);
  expect(plot).toContain(">unsure<");
});

test.each(["echo VALUE 8", "echo VALUE 6", "printf 'VALUE 7\\n1 3\\n'"])(
  "fails on the wrong answer of %s",
  (peer) => {
    const { status, stdout } = race("--peer", `liar=${peer}`);
    expect(status).toBe(1);
    expect(stdout).toMatch(/liar \| 0 of 1 \| 1 \|/);
  },
);

test("judges a maximised objective from the other side, and allows for a rounded optimum", () => {
  const peers = [
    "low=sh -c 'echo VALUE 3; exit 3'",
    "high=sh -c 'echo VALUE 6; exit 3'",
    "sure=echo VALUE 3",
  ];
  const { stdout } = raceOn(SCORES, 5, ...peers.flatMap((peer) => ["--peer", peer]));
  expect(stdout).toMatch(/exact-steiner \| 1 of 1 \| 0 \|/);
  expect(stdout).toMatch(/low \| 0 of 1 \| 0 \| .* 40.000% on 1/);
  expect(stdout).toMatch(/high \| 0 of 1 \| 1 \|/);
  expect(stdout).toMatch(/sure \| 0 of 1 \| 1 \|/);
});
