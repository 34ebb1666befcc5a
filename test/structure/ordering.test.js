import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.ts";
import { Work } from "../../src/runtime/work.ts";
import { eliminate } from "../../src/structure/ordering.ts";

test.each([false, true])(
  "with byFill %s, eliminating gives the neighbours that plain sets give",
  (byFill) => {
    for (let seed = 0; seed < 10; seed++) {
      const random = new Random(seed);
      // The first four vertices are hubs. Some edges are loops, or are there twice.
      const ends = Int32Array.from({ length: 1600 }, (_, at) => random.below(at % 4 === 0 ? 4 : 200));
      const task = eliminate(200, ends, { rank: null, byFill, maxDegree: 200 }, random, new Work());
      let step = task.next();
      while (!step.done) step = task.next();
      const { order, later } = step.value;
      const sets = Array.from({ length: 200 }, () => new Set());
      for (const [at, end] of ends.entries()) if (end !== ends[at ^ 1]) sets[end].add(ends[at ^ 1]);
      expect(order).toHaveLength(200);
      for (const [index, vertex] of order.entries()) {
        expect([...later.at(index)].sort()).toEqual([...sets[vertex]].sort());
        for (const a of sets[vertex]) {
          sets[a].delete(vertex);
          for (const b of sets[vertex]) if (a !== b) sets[a].add(b);
        }
      }
    }
  },
);
