/** What this layer runs in WebAssembly. */
export { chooseVertex } from "./branching.js";
export { cutBlocks, cutChosen } from "./excerpts.js";
