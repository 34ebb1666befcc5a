/** What this layer runs in WebAssembly. */
export { recordAscent } from "./ascent-chains.js";
export { fixArcsAs, rootOf, tightDuals } from "./program-access.js";
