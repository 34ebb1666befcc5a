/** Dreyfus–Wagner on the whole graph: time 3^k and memory 2^k for k terminals, whatever the graph is like. */

import { joinPorts } from "../graph/compiled.js";
import { SubsetTrees } from "../graph/subset-trees.js";
import { requireMemory } from "../wasm/limit.js";
import type { Engine } from "./engine.js";

export const dreyfusWagner: Engine = {
  name: "dreyfus-wagner",
  *plan({ graph, terminals }, { work, memory }) {
    requireMemory(SubsetTrees.bytes(graph.vertexCount, terminals.length), memory);
    return {
      predictedWork: SubsetTrees.ticks(graph.vertexCount, graph.arcHead.length, terminals.length),
      *run(incumbent) {
        incumbent.offer((yield* joinPorts(graph, terminals, work)) as Int32Array);
        incumbent.close();
      },
    };
  },
};
