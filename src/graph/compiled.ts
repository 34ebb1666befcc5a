/** What this layer runs in WebAssembly. */
export { gather, range } from "./arrays.js";
export { findBlocks } from "./blocks.js";
export { findComponents } from "./components.js";
export { buildGraph } from "./graph.js";
export { pathsToNearest } from "./shortest-paths.js";
export { itemsOf, tracesOfItems } from "./traces.js";
export { trimToTree } from "./tree.js";
