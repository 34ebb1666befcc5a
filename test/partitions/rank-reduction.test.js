import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.ts";
import { RankReducer } from "../../src/partitions/rank-reduction.ts";
import { ROW, Table } from "../../src/partitions/table.ts";
import { Work } from "../../src/runtime/work.ts";
import { finish } from "../support/problems.js";

/** Each partition of 0 … size - 1, as the lowest member of each element's block. */
function partitions(size) {
  if (size === 0) return [[]];
  return partitions(size - 1).flatMap((p) => [...new Set(p), size - 1].map((leader) => [...p, leader]));
}

function joinToOneBlock(a, b) {
  const reached = new Set([0]);
  for (const i of reached) for (const j of a.keys()) if (a[i] === a[j] || b[i] === b[j]) reached.add(j);
  return reached.size === a.length;
}

test("keeps the best completion for every partition, in at most 2^(|Z|−1) rows", async () => {
  const slotSets = fc.subarray([...Array(15).keys()], { minLength: 1, maxLength: 7 });
  const property = fc.asyncProperty(
    slotSets,
    fc.nat(),
    fc.integer({ min: 1, max: 50 }),
    async (slots, seed, spread) => {
      const random = new Random(seed);
      const all = partitions(slots.length);
      const share = 0.2 + random.fraction();
      const rows = all
        .filter(() => random.fraction() < share)
        .map((p) => ({ p, weight: random.below(spread) }));
      const table = new Table().reset(slots.reduce((scope, slot) => scope | (1 << slot), 0));
      rows.forEach(({ p, weight }, index) => {
        const words = [0, 0];
        for (const [i, slot] of slots.entries()) words[slot >> 3] |= (slots[p[i]] + 1) << (4 * (slot & 7));
        table.insert(words[0], words[1], weight, index, 0);
      });
      await finish(new RankReducer(15).reduce(table, 0, new Work()));

      const kept = Array.from({ length: table.size }, (_, row) => rows[table.rows[ROW * row + 2]]);
      expect(kept.length).toBeLessThanOrEqual(2 ** (slots.length - 1));
      const byWeight = (set) => set.toSorted((a, b) => a.weight - b.weight);
      const best = (set) => all.map((q) => set.find(({ p }) => joinToOneBlock(p, q))?.weight);
      expect(best(byWeight(kept))).toEqual(best(byWeight(rows)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
