import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { Folder, parseLines } from "../support/batch-folder.js";
import { cube, cubeFile } from "../support/cube.js";

const STAR = "source,target,weight\na,b,5\nb,c,5\na,c,5\na,h,3\nb,h,3\nc,h,3\n";
const PROBLEM = "star.csv --terminals a,b,c";

function setUp() {
  const folder = new Folder({
    "star.csv": STAR,
    "worse.txt": "VALUE 10\na b\nb c\n",
    "sets.txt": "a,b,c\na,h\n",
  });
  const path = (name) => join(folder.path, name);
  const steiner = (line, input) =>
    spawnSync(process.execPath, [resolve("dist/cli.js"), ...line.split(" ")], {
      cwd: folder.path,
      encoding: "utf8",
      input,
    });
  return { folder, path, steiner };
}

test("verify accepts the optimal tree with its certificate, and no other tree, weights or text", () => {
  const { folder, path, steiner } = setUp();
  expect(steiner(`solve ${PROBLEM} --certificate proof --output tree.json`).status).toBe(0);
  const answer = JSON.parse(readFileSync(path("tree.json")));
  expect([answer.certified, answer.certificate]).toEqual([true, undefined]);
  const proof = readFileSync(path("proof"), "utf8");
  expect(steiner(`verify ${PROBLEM} tree.json --certificate -`, proof)).toMatchObject({
    status: 0,
    stdout: "certified optimal: a Steiner tree of weight 9\n",
  });
  expect(steiner(`verify ${PROBLEM} worse.txt`).status).toBe(0);
  expect(steiner(`verify ${PROBLEM} worse.txt --certificate proof`).status).toBe(5);
  for (const damaged of ["", proof.slice(0, -7), `${proof}x`, "\0".repeat(1e6)]) {
    folder.write("damaged", damaged);
    const { status, stderr } = steiner(`verify ${PROBLEM} tree.json --certificate damaged`);
    expect([status, stderr]).toEqual([
      5,
      expect.stringMatching(/^steiner: .* does not prove it optimal: line \d+: .*\n$/),
    ]);
  }
  expect(steiner(`verify ${PROBLEM} tree.json --certificate missing`).status).toBe(2);
  folder.write("star.csv", STAR.replace("a,b,5", "a,b,2"));
  expect(steiner(`verify ${PROBLEM} tree.json --certificate proof`).status).toBe(5);
});

test("a limit gives the tree, exit 3 and no file", () => {
  const { folder, path, steiner } = setUp();
  folder.write("cube.csv", cubeFile(cube(7)).text);
  const { status, stdout, stderr } = steiner(
    "solve cube.csv --terminals 0,3,5,6,9,127 --time-limit 0 --certificate proof",
  );
  expect([status, existsSync(path("proof"))]).toEqual([3, false]);
  expect(stdout).toMatch(/^VALUE/);
  expect(stderr).toContain("no certificate was written: the time limit ended the search");
});

test.each(["star.csv", "-", "tree.json --output tree.json", "nowhere/proof"])(
  "--certificate %s is refused",
  (place) => {
    const { path, steiner } = setUp();
    expect(steiner(`solve ${PROBLEM} --certificate ${place}`)).toMatchObject({ status: 2, stdout: "" });
    expect(readFileSync(path("star.csv"), "utf8")).toBe(STAR);
  },
);

test("a batch writes a certificate for each job, and again where one is gone", () => {
  const { path, steiner } = setUp();
  const batch = () =>
    steiner("batch star.csv --terminal-sets sets.txt --certificate proofs --output results.jsonl");
  expect(batch().status).toBe(0);
  const lines = parseLines(readFileSync(path("results.jsonl"), "utf8"));
  expect(lines.map(({ certified, certificate }) => [certified, certificate])).toEqual([
    [true, undefined],
    [true, undefined],
  ]);
  rmSync(path(lines[0].certificateFile));
  expect(batch().stdout).toMatch(/1 done .* 1 kept/);
  for (const line of lines) {
    const check = `verify star.csv - --terminals ${line.terminals} --certificate ${line.certificateFile}`;
    expect(steiner(check, JSON.stringify(line)).status).toBe(0);
  }
});
