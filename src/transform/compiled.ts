/** What this layer runs in WebAssembly. */
export { keepEdges, leafTreeNear, localSurcharges, usableEdges } from "./leaf-graph.js";
