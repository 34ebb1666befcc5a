/** The Python package's own tests, its lint and its types. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { python } from "../support/python.js";

test.each([
  "pytest -q -p no:cacheprovider tests",
  "black --check --diff --config pyproject.toml . ../bench",
  "flake8 --config .flake8 . ../bench",
  // Older versions of mypy need this flag for typed keyword arguments.
  "mypy --enable-incomplete-feature=Unpack",
])(
  "%s passes",
  (line) => {
    const { status, output } = python(["-m", ...line.split(" ")], { cwd: "python" });
    expect(status, output).toBe(0);
  },
  300_000,
);

test("each option of the library has a type in python/exact_steiner/_options.py", () => {
  const names = readFileSync("src/api/option-names.ts", "utf8").match(/\w+(?=: true,)/g);
  expect(names).toContain("timeLimit");
  const code =
    "import exact_steiner as s; print(*s.Options.__annotations__, *s.EnsembleOptions.__annotations__)";
  const typed = python(["-c", code]).stdout.trim().split(" ");
  const notInPython = ["terminals", "signal", "on_warning", "guarantee", "reduced", "free"];
  const snakeCase = names.map((name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  expect(snakeCase.filter((name) => ![...typed, ...notInPython].includes(name))).toEqual([]);
});
