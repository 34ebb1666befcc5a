import type { Graph } from "../graph/graph.js";
import type { Network } from "../model/network.js";
import { createProblem } from "../problem/problem.js";
import type { GeneralProblem } from "../transform/general-problem.js";

export function poseProblem(network: Network, graph: Graph, terminals: readonly number[]): GeneralProblem {
  const { parts, isArc, vertexCount } = network;
  if (!parts) return createProblem(graph, terminals);
  const { root, prizes, vertexWeights, groups, maximize } = parts;
  let vertexWeight = vertexWeights && Float64Array.from(vertexWeights.values);
  const prize = prizes && new Float64Array(vertexCount).fill(-Infinity);
  if (prize) {
    prizes.vertices.forEach((vertex, i) => {
      prize[vertex] = Math.max(prize[vertex], prizes.values[i]);
    });
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (prize[vertex] > 0) continue;
      if (prize[vertex] < 0 && prize[vertex] > -Infinity) {
        vertexWeight ??= new Float64Array(vertexCount);
        vertexWeight[vertex] -= prize[vertex];
      }
      prize[vertex] = 0;
    }
  }
  return {
    ...createProblem(graph, root === undefined ? terminals : [...terminals, root]),
    ...{ root, prize, vertexWeight, isArc, maximize },
    groups: groups?.map((group) => Int32Array.from(new Set(group))),
  };
}
