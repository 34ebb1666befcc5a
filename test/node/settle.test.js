import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { settleHeap } from "../../src/node/settle.ts";

/** Leaves compile jobs running that allocate, on a heap that WebAssembly's memory has pushed past its limit. */
const NEAR_DEADLOCK = `
  for (let i = 0; i < 6e6; i++) globalThis.junk = { i, list: [i] };
  const upTo = (count) => [...Array(count).keys()];
  const halves = eval("({" + upTo(100).map((i) => "k" + i + ":" + i + ".5") + "})");
  const sum = upTo(1500).map((i) => "halves.k" + (i % 100)).join("+");
  const sums = upTo(7).map((i) => new Function("halves", "return (x) => x + " + i + " + " + sum)(halves));
  for (const f of sums) { %PrepareFunctionForOptimization(f); f(1); f(2); }
  globalThis.memory = new WebAssembly.Memory({ initial: 300 });
  for (const f of sums) { %OptimizeFunctionOnNextCall(f, "concurrent"); f(3); }`;

test("a process ends although V8's compiler would have needed a garbage collection", () => {
  const script = `(${settleHeap})(); ${NEAR_DEADLOCK}; (${settleHeap})();`;
  const flags = ["--allow-natives-syntax", "--concurrent-recompilation-delay=20"];
  const { status, stderr } = spawnSync(process.execPath, [...flags, "-e", script], {
    timeout: 30_000,
    killSignal: "SIGKILL",
  });
  expect(status, String(stderr)).toBe(0);
});
