/** What this layer runs in WebAssembly. */
export { findBlocks } from "./blocks.js";
export { cutBlocks, cutChosen } from "./subproblem.js";
export { trimToTree } from "./tree.js";
export { createVariant } from "./variant.js";
export { termsOfVariantTree, trimVariantTree, weighVariantTree } from "./variant-tree.js";
export { classicView, hasCosts } from "./variant-view.js";
