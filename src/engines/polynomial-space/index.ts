/** The Steiner routine that Theorem 1.1 rests on, on the whole graph: slower than Dreyfus–Wagner, but without its table. */

import { OutOfReach, requireMemory } from "../../wasm/limit.js";
import type { Engine } from "../engine.js";
import { MAX_ENDS, SteinerRecursion } from "./recursion.js";

export const polynomialSpace: Engine = {
  name: "polynomial-space",
  *plan({ graph, terminals }, { work, memory }) {
    if (terminals.length > MAX_ENDS) throw new OutOfReach(`it takes at most ${MAX_ENDS} terminals`);
    requireMemory(SteinerRecursion.bytes(graph.vertexCount, terminals.length), memory);
    return {
      predictedWork: SteinerRecursion.ticks(graph.vertexCount, graph.arcHead.length, terminals.length),
      *run(incumbent) {
        const edges: number[] = [];
        yield* new SteinerRecursion(graph, work).collect(Array.from(terminals), edges);
        incumbent.offer(edges);
        incumbent.close();
      },
    };
  },
};
