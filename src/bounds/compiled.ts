/** What this layer runs in WebAssembly. */
export { anneal } from "./annealing.js";
export { ascendToDetours } from "./ascent-detours.js";
export { growTree } from "./construction.js";
export { isCoverLike, searchCovers, startCoverSearch } from "./cover-search.js";
export { findFirstTree } from "./distance-network.js";
export { findDetours, saturatedEdges } from "./dual.js";
export { ascend } from "./dual-ascent.js";
export { growAlong, growThrough } from "./guided.js";
export { descend } from "./local-search.js";
export { descendShaken, growShaken } from "./noise.js";
export { chooseBranch, spanChoices } from "./relaxation/branching.js";
export {
  columnsOf,
  endsOf,
  enterChoices,
  formulate,
  shutArcs,
  typicalWeight,
} from "./relaxation/formulation.js";
export {
  boundRoughly,
  lookRoughly,
  refreshRough,
  startRough,
  sweep,
  takeCuts,
  tightRows,
} from "./relaxation/rough.js";
export { roundToTree } from "./relaxation/rounding.js";
export { safeBound } from "./relaxation/safe-bound.js";
export { findCutsAt, findViolatedRows } from "./relaxation/separation.js";
