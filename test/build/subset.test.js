/** The build rejects code that would mean something else in WebAssembly, and what it accepts means the same. */
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../scripts/build/wasm/compile.mjs";

const HEAD = `import type { int } from "./wasm/intrinsics.js"; import type { Task } from "./runtime/work.js";\n`;

/** Compiles `files`, whose code starts on line 2, and exports `exported` (a name for each file) from compiled.ts. */
async function build(files, exported, use = () => {}) {
  const root = mkdtempSync(join(tmpdir(), "steiner-subset-"));
  try {
    cpSync("src/wasm", join(root, "src/wasm"), { recursive: true });
    for (const [name, code] of Object.entries(files))
      writeFileSync(join(root, `src/${name}.ts`), HEAD + code);
    const lines = Object.entries(exported).map(
      ([file, names]) => `export { ${names} } from "./${file}.js";\n`,
    );
    writeFileSync(join(root, "src/compiled.ts"), lines.join(""));
    return use(root, (await compile(root, ["src/compiled.ts"], true)).text);
  } finally {
    rmSync(root, { recursive: true });
  }
}

const inFunction = (code) => `export function f(x: int, y: number, a: Int32Array): void { ${code} }`;
const inGenerator = (code) => `export function* f(): Task { ${code} }`;

/** Each case is a file of its own that exports `f`, and one run of the compiler judges them all. */
function rejects(cases, otherFiles = {}) {
  let message;
  beforeAll(async () => {
    const files = Object.fromEntries(
      cases.map(([code], index) => [`case${index}`, code.replace(/\bf(?=\()/g, `f${index}`)]),
    );
    const exported = Object.fromEntries(cases.map((_, index) => [`case${index}`, `f${index}`]));
    message = await build({ ...files, ...otherFiles }, exported).catch((error) => error.message);
  });
  test.each(cases.map((one, index) => [...one, index]))("%s", (_, cause, index) => {
    const place = `src/case${index}.ts, line 2: `;
    expect(message.split("\n").find((line) => line.startsWith(place))).toMatch(cause);
  });
}

describe("rejects the syntax", () => {
  rejects([
    ...["/=", "**=", "||=", "&&=", "??=", ">>>="].map((sign) => [
      inFunction(`x ${sign} 2;`),
      `operator \`${sign}\``,
    ]),
    ...["==", "!=", "??", "in", "instanceof"].map((sign) => [
      inFunction(`x ${sign} y;`),
      `operator \`${sign}\``,
    ]),
    [inFunction("typeof x;"), "operator `typeof`"],
    [inFunction("const { length = 1 } = a;"), "neither defaults nor nesting"],
    [inFunction("const { b: { c } } = a;"), "neither defaults nor nesting"],
    [inFunction("const { b, ...rest } = a;"), "rest element"],
    [inFunction("const { [x]: b } = a;"), "computed object property"],
    [inFunction("const [b, c] = a;"), "array pattern"],
    [inFunction("({ length: x } = a);"), "can destructure"],
    [inFunction("for (const { b } of a) x++;"), "one constant"],
    [inFunction("for (x of a) y++;"), "one constant"],
    [inFunction("for (const key in a) x++;"), "for in statement"],
    [inFunction("a[x++] += 1;"), "target twice"],
    [inFunction("a[next()]++;"), "target twice"],
    [inFunction("y = x >>> 0;"), "use `unsigned`"],
    [inFunction("y = x * 4294967296;"), "does not fit an `int`"],
    [inFunction("a.slice(-2);"), "from the end"],
    [inFunction("a.fill(0, 1, -1);"), "from the end"],
    [inFunction("const b = new Array<int>(3);"), "holes"],
    [inFunction("const b = [1, , 2];"), "holes"],
    [inFunction("const b = [...a];"), "spread element"],
    [inFunction("var b = 1;"), "`var`"],
    [inFunction("switch (y) {}"), "switch statement"],
    [inFunction("try {} finally {}"), "try statement"],
    [inFunction("outer: for (;;) break outer;"), "labeled statement"],
    [inFunction("a?.length;"), "optional member expression"],
    [inFunction("const g = () => x;"), "arrow function"],
    [inFunction("function g(): void {}"), "top level"],
    [inFunction('if ("a" < "b") x++;'), "message of an error"],
    [inFunction("x +;"), "Unexpected token"],
    [inGenerator("yield 1;"), "neither give nor take"],
    [inGenerator("const got = yield;"), "neither give nor take"],
    [inGenerator("const task = g(); yield* task;"), "followed by a call"],
    ["export async function f(): void {}", "async function"],
    ["export function f(x?: int): void {}", "optional identifier"],
    ["export function f(x: ArrayLike<number>): void {}", "must be `int`"],
    ["export function f({ a }: A = b): void {}", "can destructure"],
    ["let count = 0;", "their own copy"],
    ["export namespace N { export let count = 0; }", "their own copy"],
    ["g();", "outside a function"],
    ["class A { static count: int = 0; }", "static class property"],
    ["interface A { b?: int }", "optional property"],
    ["interface A extends B, C {}", "only one other"],
    ["abstract class A { abstract run(): Task; }", "cannot be a generator"],
    ["enum A { b }", "enum declaration"],
    ['import { toInt as unsigned } from "./wasm/intrinsics.js";', "cannot be changed"],
  ]);
});

describe("rejects the calls of", () => {
  const PAUSE = "function* g(): Task { yield; }";
  rejects(
    [
      ['import { far } from "./far.js"; export function* f(): Task { yield* far(); }', "f0 → far → f0"],
      [inGenerator("yield; yield* f();"), "recursive: f1 → f1"],
      [`function* g(): Task { yield; yield* f(); } ${inGenerator("yield* g();")}`, "cannot be recursive"],
      [
        `class A { *run(): Task { yield; yield* this.run(); } } ${inGenerator("yield* new A().run();")}`,
        "run → run",
      ],
      [`${PAUSE} ${inGenerator("g();")}`, "g must be called with `yield*`"],
      [`${PAUSE} export function f(): Task { return g(); }`, "g must be called with `yield*`"],
      [`class A { *run(): Task { yield; } } ${inFunction("new A().run();")}`, "run must be called with"],
      [`function g(): void {} ${inGenerator("yield* g();")}`, "g is not one"],
      [`${PAUSE} ${inGenerator("const h = g; h();")}`, "used as a value"],
      [
        `class A { *run(): Task {} } class B extends A { *run(): Task {} } ${inGenerator("const a: A = new B(); yield* a.run();")}`,
        "overridden",
      ],
      [inFunction("const list: int[] = [10, 9]; list.sort();"), "array method `sort`"],
      ["export function f(x: int = 1): void {}", "without defaults"],
    ],
    { far: 'import { f0 } from "./case0.js"; export function* far(): Task { yield; yield* f0(); }' },
  );
});

test("rejects a double that is only declared to be an int, on its own line", async () => {
  const code =
    "export function f(a: Float64Array): int {\nfor (const y of\na) {\nreturn y as int;\n}\nreturn 0; }";
  await expect(build({ cast: code }, { cast: "f" })).rejects.toThrow(/'f64' to 'i32'.*src\/cast.ts\(5,/s);
});

test("what is accepted gives the same values as JavaScript", async () => {
  const code = `
    export namespace LIMITS { export const most: int = 3; }
    class Plain { run(): int { return 1; } }
    class Pausing { *run(): Task<int> { yield; return 2; } }
    class Derived { twice: int = 2 * this.given; constructor(readonly given: int) {} }
    interface Pair { readonly first: int; readonly second: int }
    function factorial(n: int): int { return n < 2 ? 1 : n * factorial(n - 1); }
    export function* f(x: int, y: number): Task<number[]> {
      let n = 0;
      const pair: Pair = { second: n++, first: n++ };
      const { first, second: other } = pair;
      const cells = new Int32Array(3);
      cells[n] = n--;
      cells[--n] = n + 5;
      const either = x || 7, both = x && 7, mixed = x || y, other2 = y || x, half = x > 0 ? x : 0.5;
      const least = Math.min(x, y), most = Math.max(0, y), rest = x % 2;
      return [either, both, mixed, other2, y && 2, (y - y) / 0 || 4, half, least, most, rest, x / 2, x ** 2, 2 ** -1,
        -x >> 1, -x >>> 1, first, other, cells[0], cells[2], new Derived(x).twice, LIMITS.most, factorial(4),
        new Plain().run(), yield* new Pausing().run()];
    }`;
  const script = `import { f } from "./solver.js"; import { f as plain } from "../src/same.js";
    import { hasMachine } from "../src/wasm/machine.js";
    const finish = (task) => { for (;;) { const { done, value } = task.next(); if (done) return value; } };
    const inputs = [[0, 0.5], [3, 0], [-3, -2.5], [5, 7.25]];
    console.log(JSON.stringify([hasMachine(), ...[f, plain].map((g) => inputs.map((input) => finish(g(...input))))]));`;
  const [isCompiled, compiled, plain] = await build({ same: code }, { same: "f" }, (root, text) => {
    mkdirSync(join(root, ".wasm"));
    writeFileSync(join(root, ".wasm/solver.js"), text);
    const stdin = { contents: script, resolveDir: join(root, ".wasm") };
    const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
    const input = buildSync({ stdin, tsconfigRaw, bundle: true, write: false }).outputFiles[0].text;
    return JSON.parse(execFileSync(process.execPath, { input, encoding: "utf8" }));
  });
  expect(isCompiled).toBe(true);
  expect(compiled).toEqual(plain);
});
