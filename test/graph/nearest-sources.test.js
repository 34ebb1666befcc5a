import { expect, test } from "vitest";
import { findNearestSources } from "../../src/graph/nearest-sources.ts";
import { Random } from "../../src/graph/random.ts";
import { Work } from "../../src/runtime/work.ts";
import { finish, randomProblem } from "../support/problems.js";

/** Bellman–Ford, by paths that enter no other terminal. */
function distancesFrom(source, { graph, isTerminal }, cost) {
  const distance = Array(graph.vertexCount).fill(Infinity);
  distance[source] = 0;
  for (let round = 0; round < graph.vertexCount; round++) {
    graph.arcHead.forEach((head, arc) => {
      const tail = graph.arcHead[graph.arcTwin[arc]];
      if (!isTerminal[head]) distance[head] = Math.min(distance[head], distance[tail] + cost[arc]);
    });
  }
  return distance;
}

test.each([1, 2, 3])("finds the %i nearest sources, also where arcs are free or one-way", async (depth) => {
  for (let seed = 0; seed < 150; seed++) {
    const problem = randomProblem(seed, { maxVertices: 20 });
    const { graph, terminals } = problem;
    const random = new Random(seed);
    const cost = graph.arcWeight.map((weight) =>
      seed % 2 ? weight : [0, 1, 2, 5, Infinity][random.below(5)],
    );
    const { base, distance } = await finish(findNearestSources(graph, cost, terminals, depth, new Work()));
    const from = new Map(Array.from(terminals, (source) => [source, distancesFrom(source, problem, cost)]));
    const vertices = [...Array(graph.vertexCount).keys()];
    const nearest = vertices.flatMap((vertex) => {
      const all = [...from.values()].map((row) => row[vertex]);
      return [
        ...Float64Array.of(...all, Infinity, Infinity)
          .sort()
          .subarray(0, depth),
      ];
    });
    expect([...distance], `seed ${seed}`).toEqual(nearest);
    const ofBase = Array.from(base, (source, at) => from.get(source)?.[Math.floor(at / depth)] ?? Infinity);
    expect(ofBase, `seed ${seed}`).toEqual(nearest);
    const repeats = (source, at) => source >= 0 && base.indexOf(source, at - (at % depth)) < at;
    expect(base.some(repeats), `seed ${seed}`).toBe(false);
  }
});
