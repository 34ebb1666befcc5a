/** What this layer runs in WebAssembly. */
export { gather, range } from "./arrays.js";
export { findComponents } from "./components.js";
export { buildGraph } from "./graph.js";
export { pathsToNearest } from "./shortest-paths.js";
export { joinPorts } from "./subset-trees.js";
export { itemsOf, tracesOfItems } from "./traces.js";
export { areCounts, areWhole, heaviestForest, scaleDown, withWeights } from "./weights.js";
