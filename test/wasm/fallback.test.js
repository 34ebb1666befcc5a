/** Where WebAssembly cannot start, the built command and library give the same answers as JavaScript. */
import { execFileSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { gridInstance } from "../../scripts/build/grid-instance.mjs";

const LIBRARY = `import { solve } from "./dist/node.js";
  const { weight, status } = await solve({ edges: [["a", "h", 3], ["b", "h", 3], ["c", "h", 3], ["a", "b", 5], ["b", "c", 5]], terminals: ["a", "b", "c"] });
  console.log(status, weight);`;

function node(shell, words, input) {
  const line = ["-c", `${shell} "$@"`, process.execPath, ...words];
  return execFileSync("bash", line, { input, encoding: "utf8", stdio: "pipe" });
}

const solve = (shell, threads) =>
  node(
    shell,
    ["dist/cli.cjs", "solve", "-", "--format", "pace", "--threads", threads],
    gridInstance(40, 120),
  );

let expected;
beforeAll(() => {
  expected = solve('"$0"', "1");
});

describe.each([
  ["without WebAssembly", '"$0" --no-expose-wasm'],
  ...(process.platform === "linux" ? [["with 2 GB of addresses", 'ulimit -v 2000000; "$0"']] : []),
])("%s", (_, shell) => {
  test("the command prints the same tree", () => {
    expect(solve(shell, "1")).toBe(expected);
  });

  test("many threads find the same weight", () => {
    expect(solve(shell, "8").split("\n")[0]).toBe(expected.split("\n")[0]);
  });

  test("the library solves", () => {
    expect(node(shell, ["--input-type=module", "-e", LIBRARY])).toBe("optimal 9\n");
  });
});
