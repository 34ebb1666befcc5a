/** What this layer runs in WebAssembly. */
export { scanPlainLines } from "./plain-lines.js";
