/** What this layer runs in WebAssembly. */
export { anneal } from "./annealing.js";
export { growTree } from "./construction.js";
export { isCoverLike, searchCovers, startCoverSearch } from "./cover-search.js";
export { findFirstTree } from "./distance-network.js";
export { growAlong, growThrough } from "./guided.js";
export { descend } from "./local-search.js";
export { roundToTree } from "./lp-rounding.js";
export { descendPerturbed, growPerturbed } from "./perturbation.js";
export { findFirstVariantTree } from "./variant/first-tree.js";
export { joinSameVertices } from "./variant/local-search.js";
