import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.ts";
import { InfeasibleError, solve, verify } from "../../src/index.ts";

function randomInput(seed) {
  const random = new Random(seed);
  const size = 4 + random.below(6);
  const nodes = [...Array(size).keys()];
  const heaviest = [2, 4, 30][random.below(3)];
  const edges = Array.from({ length: 4 + random.below(9) }, () => [
    random.below(size),
    random.below(size),
    random.below(heaviest),
  ]);
  return { nodes, edges, terminals: random.shuffle([...nodes]).slice(0, 2 + random.below(3)) };
}

function leaders(size, edges) {
  const leader = [...Array(size).keys()];
  const find = (vertex) => (leader[vertex] === vertex ? vertex : find(leader[vertex]));
  for (const [u, v] of edges) leader[find(u)] = find(v);
  return leader.map((_, vertex) => find(vertex));
}

/** The cheapest of all sets of edges that join what must be joined. */
function bruteForce({ nodes, edges, terminals }, { forest, leaves }) {
  const whole = leaders(nodes.length, edges);
  let best = Infinity;
  for (let choice = 0; choice < 2 ** edges.length; choice++) {
    const chosen = edges.filter((_, i) => (choice >> i) & 1);
    const weight = chosen.reduce((sum, edge) => sum + edge[2], 0);
    if (weight >= best) continue;
    if (leaves && terminals.some((t) => chosen.filter(([u, v]) => u === t || v === t).length > 1)) continue;
    const part = leaders(nodes.length, chosen);
    if (
      terminals.every((a) => terminals.every((b) => part[a] === part[b] || (forest && whole[a] !== whole[b])))
    )
      best = weight;
  }
  return best;
}

const SHAPES = [{ forest: true }, { leaves: true }, { forest: true, leaves: true }];

test.each(SHAPES)("%j equals a brute force, and is bounded rightly when stopped", async (shape) => {
  let changed = 0;
  for (let seed = 0; seed < 400; seed++) {
    const input = randomInput(seed);
    const optimum = bruteForce(input, shape);
    const options = { ...shape, threads: 1 };
    if (optimum === Infinity) {
      await expect(solve(input, options)).rejects.toBeInstanceOf(InfeasibleError);
      continue;
    }
    if (optimum !== bruteForce(input, {})) changed++;
    expect(await solve(input, options), `seed ${seed}`).toMatchObject({ status: "optimal", weight: optimum });
    for (const limit of [{ gap: 1 }, { gap: 0.25 }, { timeLimit: 0 }]) {
      const found = await solve(input, { ...options, ...limit });
      expect(await verify(input, found, shape)).toEqual({ valid: true, weight: found.weight });
      expect(found.lowerBound).toBeLessThanOrEqual(optimum);
      if (limit.gap) expect(found.weight - found.lowerBound).toBeLessThanOrEqual(limit.gap * found.weight);
    }
  }
  expect(changed).toBeGreaterThan(20);
});

test("a forest counts its trees, a lone terminal among them", async () => {
  const edges = [
    ["a", "b", 1],
    ["x", "y", 2],
    ["p", "q", 4],
  ];
  expect(await solve({ edges, terminals: ["a", "b", "x", "y", "p"] }, { forest: true })).toMatchObject({
    weight: 3,
    trees: 3,
  });
});

test("names the terminals that only a terminal leads to", async () => {
  const edges = [
    ["a", "h", 1],
    ["b", "h", 1],
    ["b", "c", 1],
  ];
  await expect(solve({ edges, terminals: ["a", "b", "c"] }, { leaves: true })).rejects.toThrow(
    "without passing through a terminal: {a, b} and {c}",
  );
});
