/** What this layer runs in WebAssembly. */
export { runProgram } from "./k-free/program.js";
export { createSchedule, predictWork } from "./k-free/schedule.js";
export { weighPockets } from "./pocket-trees.js";
export { searchSubsets } from "./pruned-subsets/search.js";
export { joinPorts } from "./subset-trees.js";
