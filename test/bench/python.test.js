import { expect, test } from "vitest";
import { python } from "../support/python.js";

test("the benchmark of a call has a row for each function", () => {
  const { stdout, output } = python(["bench/python_call.py", "--turns", "1"]);
  expect(stdout.match(/(?<=^\| `)\w+(?=.*\d ms \|$)/gm), output).toEqual(["solve", "steiner_tree", "pcst"]);
});

test("the benchmark beside the peers finds a file's known optimum", () => {
  const { status, stdout, output } = python([
    "bench/python_peers.py",
    "examples/villages.stp",
    "--sizes",
    "16",
  ]);
  expect(status, output).toBe(0);
  expect(stdout).toMatch(/^\| hubs with prizes \| 16 /m);
  expect(stdout).toMatch(/^\| villages.stp .* \| 231 \| [\d.]+ ms \| NetworkX \| \d+ /m);
});
