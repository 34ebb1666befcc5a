import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.ts";
import { Work } from "../../src/runtime/work.ts";
import { findDecomposition } from "../../src/structure/finder.ts";
import { findDecompositionFault } from "../../src/structure/validate.ts";
import { finish, pocketProblem, randomProblem } from "../support/problems.js";

/** The conditions of Definition 3.1 that fail, each checked word for word. */
function brokenConditions({ graph, isTerminal }, bags) {
  const isRooted = (bag, steps = bags.length) =>
    bag < 0 || (steps > 0 && isRooted(bags[bag].parent, steps - 1));
  if (bags.filter(({ parent }) => parent < 0).length !== 1 || !bags.every((_, bag) => isRooted(bag)))
    return ["tree"];
  const holds = (bag, vertex) => bag !== undefined && [...bag.core, ...bag.free].includes(vertex);
  const bagsOf = (vertex) => bags.filter((bag) => holds(bag, vertex));
  const isLeaf = (bag) => bags.every(({ parent }) => bags[parent] !== bag);
  const free = bags.flatMap((bag) => bag.free);
  const conditions = {
    // A part of a tree is connected if it has one edge fewer than it has nodes.
    "K.A": [...isTerminal.keys()].every(
      (v) => bagsOf(v).filter(({ parent }) => holds(bags[parent], v)).length === bagsOf(v).length - 1,
    ),
    "K.B": graph.source.every((u, edge) => bagsOf(u).some((bag) => holds(bag, graph.target[edge]))),
    "K.C": free.every((vertex) => bagsOf(vertex).length === 1 && isLeaf(bagsOf(vertex)[0])),
    "K.D": free.every((vertex) => !isTerminal[vertex]),
  };
  return Object.keys(conditions).filter((name) => !conditions[name]);
}

/** Gives one bag another parent, or puts one vertex into its core, into its free part or out of it. */
function disturb(bags, vertexCount, random) {
  const index = random.below(bags.length);
  const { parent, core, free } = bags[index];
  const change = random.below(4);
  if (change === 3) return bags.with(index, { parent: random.below(bags.length + 1) - 1, core, free });
  const vertex =
    (random.below(2) ? core[random.below(core.length + 1)] : undefined) ?? random.below(vertexCount);
  const parts = [core, free].map((part) => part.filter((other) => other !== vertex));
  parts[change]?.push(vertex);
  return bags.with(index, { parent, core: parts[0], free: parts[1] });
}

test("accepts what the definition accepts, and else names a condition that fails", async () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const problem = seed % 3 ? randomProblem(seed) : pocketProblem(seed, { pockets: 2, ports: 2, size: 7 });
    const found = await finish(findDecomposition(problem, new Work(), { pockets: true, effort: 0 }));
    const valid = found.map((bag) => ({ ...bag, free: [...bag.free] }));
    const random = new Random(seed);
    for (let round = 0; round < 20; round++) {
      const bags = disturb(valid, problem.graph.vertexCount, random);
      const broken = brokenConditions(problem, bags);
      const verdict = findDecompositionFault(problem, bags)?.condition ?? "valid";
      expect(broken.length > 0 ? broken : ["valid"], `seed ${seed}`).toContain(verdict);
      verdicts.add(verdict);
    }
  }
  expect([...verdicts].sort()).toEqual(["K.A", "K.B", "K.C", "K.D", "tree", "valid"]);
});
