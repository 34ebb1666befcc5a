import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { buildWasm, vitePlugin } from "./scripts/build/wasm.mjs";

export default defineConfig({
  plugins: [vitePlugin(await buildWasm({ checked: true }))],
  test: {
    include: ["test/**/*.test.{ts,js}"],
    // By default one core stays idle, which on two doubles the time.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
