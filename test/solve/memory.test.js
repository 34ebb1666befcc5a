import { expect, test } from "vitest";
import { planMemory } from "../../src/solve/memory.ts";

const MB = 2 ** 20;

test("an engine has as much memory on many threads as on two", () => {
  const [two, many] = [2, 12].map((threads) => planMemory(2048, 1000, threads, false));
  expect([two.workerCount, many.workerCount]).toEqual([1, 11]);
  expect(many.memory).toBe(two.memory);
  expect(many.memory).toBeGreaterThan(1000 * MB);
});

test("an engine that runs alone, or on one thread, has all that the graph leaves", () => {
  expect(planMemory(2048, 0, 8, true).memory).toBe(2048 * MB);
  expect(planMemory(2048, 0, 1, false).memory).toBe(2048 * MB);
});

test("no worker starts whose copy of the graph would pass the limit", () => {
  expect(planMemory(2048, 5e6, 8, false).workerCount).toBe(0);
  expect(planMemory(8192, 5e6, 8, false).workerCount).toBeGreaterThan(0);
  expect(planMemory(200, 1000, 8, false).workerCount).toBe(0);
});
