// Seeded random problems with every optional part, and a brute force over sets of edges that shares no code with the solver.
import { Random } from "../../src/graph/random.ts";

/** Its numbers are whole. The solver gets them divided by `unit`. */
export function randomSpec(seed, only) {
  const random = new Random(seed);
  const has = (part, chance) => (only ? only.includes(part) : random.fraction() < chance);
  const count = 2 + random.below(6);
  const vertex = () => random.below(count);
  const some = (most) => [...new Set(Array.from({ length: 1 + random.below(most) }, vertex))];
  const heaviest = [2, 5, 40][random.below(3)];
  const values = () => Array.from({ length: count }, () => random.below(2) * random.below(2 * heaviest));
  const isDirected = has("directions", 0.3);
  const [forbids, requires] = [has("forbidden", 0.25), has("required", 0.25)];
  const edges = Array.from({ length: Math.min(11, count + random.below(6)) }, (_, index) => {
    const target = index + 1 < count && random.below(8) ? index + 1 : vertex();
    return {
      source: random.below(12) && target > 0 ? random.below(target) : vertex(),
      target,
      weight: random.below(heaviest + 1),
      isArc: isDirected && random.below(4) > 0,
      isForbidden: forbids && random.below(5) === 0,
      isRequired: requires && random.below(5) === 0,
    };
  });
  for (const edge of edges)
    if (random.below(4) === 0) [edge.source, edge.target] = [edge.target, edge.source];
  const prize = has("prizes", 0.45) ? values() : undefined;
  return {
    ...{ count, edges, isDirected, prize },
    // Thirds of sevenths are no decimals, and so get rounded.
    unit: [1, 1, 10, 100, 21][random.below(5)],
    root: isDirected || has("root", 0.2) ? random.below(2) : undefined,
    terminals: has("terminals", 0.4) ? some(3) : [],
    vertexWeight: has("vertex weights", 0.3) ? values() : undefined,
    groups: has("groups", 0.4) ? Array.from({ length: 1 + random.below(3) }, () => some(3)) : undefined,
    maximize: prize !== undefined && has("maximize", 0.3),
  };
}

/** Returns the objective of the edges with these indices on these vertices, or undefined if they are no valid tree. */
export function judge(spec, indices, vertices) {
  const { edges, root, terminals, groups = [], prize = [], vertexWeight = [] } = spec;
  const used = indices.map((index) => edges[index]);
  if (used.some((edge) => edge.isForbidden) || edges.some((edge) => edge.isRequired && !used.includes(edge)))
    return undefined;
  if (used.length !== Math.max(0, vertices.length - 1)) return undefined;
  const reached = new Set(root === undefined ? vertices.slice(0, 1) : [root]);
  for (const at of reached) {
    for (const { source, target, isArc } of used) {
      if (source === at) reached.add(target);
      if (target === at && !isArc) reached.add(source);
    }
  }
  if (reached.size !== vertices.length || ![...vertices, ...terminals].every((each) => reached.has(each)))
    return undefined;
  if (!groups.every((group) => group.some((each) => reached.has(each)))) return undefined;
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  const cost =
    sum(used.map(({ weight }) => weight)) + sum(vertexWeight.filter((_, each) => reached.has(each)));
  const collected = sum(prize.filter((_, each) => reached.has(each)));
  return spec.maximize ? collected - cost : cost + sum(prize) - collected;
}

/** Returns the best objective, or undefined if there is no tree. */
export function bruteForce(spec) {
  const found = [judge(spec, [], [])];
  for (let vertex = 0; vertex < spec.count; vertex++) found.push(judge(spec, [], [vertex]));
  for (let mask = 1; mask < 2 ** spec.edges.length; mask++) {
    const indices = [...spec.edges.keys()].filter((index) => (mask >> index) & 1);
    if (indices.length >= spec.count) continue;
    const ends = indices.flatMap((index) => [spec.edges[index].source, spec.edges[index].target]);
    found.push(judge(spec, indices, [...new Set(ends)]));
  }
  const objectives = found.filter((objective) => objective !== undefined);
  return objectives.length > 0 ? Math[spec.maximize ? "max" : "min"](...objectives) : undefined;
}
