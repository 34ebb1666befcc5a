import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { ProgressDisplay } from "../../src/cli/progress.ts";
import { Random } from "../../src/graph/random.ts";
import { Folder } from "../support/batch-folder.js";
import { cube, cubeFile } from "../support/cube.js";
import { csv, fixture } from "../support/files.js";

const CLI = resolve("dist/cli.js");

const SLOWLY = "--algorithm polynomial-space --no-reduce --threads 1";

function steiner(line, { input = "", folder } = {}) {
  return spawnSync(process.execPath, [CLI, ...line.split(" ")], {
    input,
    cwd: folder?.path,
    encoding: "utf8",
  });
}

/** A hypercube with 24 terminals: for the slowest engine, far beyond a proof. */
function hardInstance() {
  const random = new Random(1);
  const vertices = [...Array(512).keys()];
  const edges = vertices.flatMap((v) =>
    [...Array(9).keys()]
      .filter((bit) => (v >> bit) & 1)
      .map((bit) => `E ${v + 1} ${v + 1 - 2 ** bit} ${100 + random.below(3)}`),
  );
  const terminals = vertices
    .filter((v) => v.toString(2).replaceAll("0", "").length % 2)
    .filter((_, i) => i % 11 === 0)
    .map((v) => `T ${v + 1}`);
  return [
    "SECTION Graph",
    "Nodes 512",
    ...edges,
    "END",
    "SECTION Terminals",
    ...terminals,
    "END",
    "EOF",
  ].join("\n");
}

test("reads gzip from a pipe, and answers in pace", () => {
  expect(steiner("solve", { input: gzipSync(fixture("hub.stp")) })).toMatchObject({
    status: 0,
    stdout: "VALUE 9.5\n1 4\n2 4\n3 4\n",
    stderr: "",
  });
});

test("JSON has a version and the stages, which --verbose shows too", () => {
  const { stdout, stderr } = steiner("solve - --format json --verbose", { input: fixture("hub.stp") });
  const answer = JSON.parse(stdout);
  expect(answer).toMatchObject({ version: 1, status: "optimal", weight: 9.5, lowerBound: 9.5 });
  expect(answer.stages[0]).toMatchObject({ name: "read", summary: "4 vertices, 6 edges" });
  for (const { summary } of answer.stages) expect(stderr).toContain(summary);
});

test.each([
  ["solve --terminals a,b", csv("a,b,-1"), 2, "standard input, line 2"],
  ["solve --terminals a,c", csv("a,b,9007199254740991; b,c,2"), 2, "beyond exact arithmetic"],
  ["solve --terminals a,b,x", csv("a,b,1; x,y,1"), 4, "{a, b} and {x}"],
  ["solve --terminals a,b --terminals x --forest", csv("a,b,1; x,y,1"), 0, ""],
  ['solve --terminals "a,b",c', csv('"a,b",c,1'), 0, ""],
  ["solve absent.stp", "", 2, "absent.stp: cannot read"],
  ["solve --terminals-file -", "", 2, "only one file"],
  ["solve --output tree.xlsx", "", 2, "--format"],
  ["solve --output absent/tree.csv", "", 2, "cannot write"],
])("%s exits as it should, without a stack trace", (line, input, status, message) => {
  const run = steiner(line, { input });
  expect(run).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(run.stderr).not.toMatch(/\n\s+at /);
});

test("an output never replaces an input, and a failed run leaves the old output", () => {
  const folder = new Folder({ "g.csv": csv("a,b,1"), "t.txt": "a\nb\n", "old.geojson": "old" });
  linkSync(join(folder.path, "g.csv"), join(folder.path, "link.csv"));
  for (const output of ["./g.csv", "link.csv", "t.txt", "old.geojson"]) {
    const before = readFileSync(join(folder.path, output), "utf8");
    expect(steiner(`solve g.csv --terminals-file t.txt --output ${output}`, { folder }).status).toBe(2);
    expect(readFileSync(join(folder.path, output), "utf8")).toBe(before);
  }
  expect(readdirSync(folder.path)).toHaveLength(4);
});

test("a time limit gives exit 3 and a tree that verify accepts, unless it is changed", () => {
  const folder = new Folder({ "hard.stp": hardInstance() });
  const run = steiner(`solve hard.stp --time-limit 0.2 ${SLOWLY}`, { folder });
  expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining("time limit") });
  expect(steiner("verify hard.stp -", { folder, input: run.stdout }).status).toBe(0);
  expect(
    steiner("verify hard.stp -", { folder, input: run.stdout.replace("VALUE ", "VALUE 1") }),
  ).toMatchObject({
    status: 5,
    stderr: expect.stringContaining("the answer states"),
  });
});

test.each([
  ["--algorithm polynomial-space", /polynomial-space gave up: it takes at most \d+ terminals; lower bound/],
  ["--algorithm multiway-cut", /multiway-cut gave up: it found no multiway cut of \d+ vertices/],
  ["--algorithm dreyfus-wagner", /dreyfus-wagner gave up: it needs more than the memory limit/],
  ["--memory-limit 0.01", /search gave up: it needs more than the memory limit/],
])("%s says why there is no proof", (words, reason) => {
  const { text, flags } = cubeFile(cube(7));
  const run = steiner(`solve ${flags.join(" ")} ${words} --no-reduce --format json`, { input: text });
  expect(run).toMatchObject({ status: 3, stderr: expect.stringMatching(reason) });
  expect(JSON.parse(run.stdout).stoppedBy).toBe("memory-limit");
});

function start(...words) {
  const child = spawn(process.execPath, [CLI, ...words]);
  onTestFinished(() => child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  return { child, output, closed: once(child, "close") };
}

const posix = test.skipIf(process.platform === "win32");

posix("a signal ends a run that waits for its input", async () => {
  const { child, output, closed } = start("solve");
  // Far more than a pipe holds, so the write ends only once the command is reading.
  await new Promise((written) => child.stdin.write("# comment\n".repeat(2e5), written));
  child.kill("SIGINT");
  expect((await closed)[0]).toBe(3);
  expect(output).toEqual({ stdout: "", stderr: expect.stringContaining("interrupted while reading") });
});

posix("a signal during the search prints the best tree", async () => {
  const { child, output, closed } = start("solve", "--verbose", ...SLOWLY.split(" "));
  child.stdin.end(hardInstance());
  await vi.waitUntil(() => output.stderr.includes("best"), { timeout: 60_000 });
  child.kill("SIGTERM");
  expect((await closed)[0]).toBe(3);
  expect(output.stdout).toMatch(/^VALUE \d+\n\d+ \d+\n/);
  expect(output.stderr).toContain("interrupted");
});

test("the live line shows the latest progress, and is gone at the end", () => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => vi.useRealTimers() && write.mockRestore());
  const display = new ProgressDisplay(true);
  display.update({ stage: "reduce", objective: 20, lowerBound: 1, upperBound: 20, gap: 0.95 });
  display.update({ stage: "search", objective: 10, lowerBound: 9, upperBound: 10, gap: 0.1 });
  vi.advanceTimersToNextTimer();
  display.update({ stage: "maximise", objective: 0, lowerBound: 0, upperBound: 4, gap: Infinity });
  vi.advanceTimersToNextTimer();
  display.close();
  expect(write.mock.calls.map(([text]) => text.replace(/[\d.]+ s/, "T"))).toEqual([
    "\r\x1b[KT  best 10  bound 9  gap 10%  search",
    "\r\x1b[KT  best 0  bound 4  maximise",
    "\r\x1b[K",
  ]);
});

test("--output x.svg draws the tree", () => {
  const folder = new Folder();
  expect(steiner("solve --output x.svg", { folder, input: fixture("hub.stp") }).status).toBe(0);
  expect(readFileSync(join(folder.path, "x.svg"), "utf8")).toContain("<svg");
});

test.each([
  ["stdout", "--help", 0],
  ["stdout", "--version", 0],
  ["stdout", "solve examples/villages.stp", 0],
  ["stderr", "solve examples/villages.stp --verbose", 0],
  ["stderr", "solve no-such-file", 2],
  ["stderr", "solve --no-such-flag", 2],
  ["stderr", "batch examples/villages.stp", 0],
])("with no reader of %s, `%s` still exits with %i", async (stream, line, code) => {
  const child = spawn(process.execPath, [CLI, ...line.split(" ")]);
  child[stream].destroy();
  expect(await once(child, "exit")).toEqual([code, null]);
});
