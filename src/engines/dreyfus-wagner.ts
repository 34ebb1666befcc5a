/** Dreyfus–Wagner on the whole graph: time 3^k and memory 2^k for k terminals, whatever the graph is like. */

import { joinPorts } from "../graph/compiled.js";
import { SubsetTrees } from "../graph/subset-trees.js";
import { wantedVertices } from "../problem/problem.js";
import { requireMemory } from "../wasm/limit.js";
import { joinBestSubset } from "./compiled.js";
import type { Engine } from "./engine.js";

export const dreyfusWagner: Engine = {
  name: "dreyfus-wagner",
  *plan(problem, { work, memory }) {
    const { graph, terminals, variant } = problem;
    const count = variant ? wantedVertices(problem).length : terminals.length;
    requireMemory(SubsetTrees.bytes(graph.vertexCount, count), memory);
    return {
      predictedWork: SubsetTrees.ticks(graph.vertexCount, graph.arcHead.length, count),
      *run(incumbent) {
        const search = variant ? joinBestSubset(problem, work) : joinPorts(graph, terminals, work);
        incumbent.offer((yield* search) as Int32Array);
        incumbent.close();
      },
    };
  },
};
