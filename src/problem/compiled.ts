/** What this layer runs in WebAssembly. */
export { findBlocks } from "./blocks.js";
export { cutBlocks, cutChosen } from "./subproblem.js";
export { trimToTree } from "./tree.js";
