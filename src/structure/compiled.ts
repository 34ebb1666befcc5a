/** What this layer runs in WebAssembly. */
export { decomposeTorso } from "./assembly.js";
export { findHubCut } from "./hub-cut.js";
export { findPockets } from "./pockets.js";
export { buildTorso } from "./torso.js";
