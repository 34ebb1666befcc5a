import type { Draft } from "../../../model/network.js";
import { NameTable } from "../names.js";
import type { Reading } from "../options.js";

/**
 * For formats whose ids are mere serial numbers. If every vertex has its own value of the attribute `key`,
 * those values become the names, and the ids remain as aliases.
 */
export function namedByLabels(draft: Draft, key: string, reading: Reading): Draft {
  const labels = new NameTable(reading);
  for (let vertex = 0; vertex < draft.vertexCount; vertex++) {
    const label = draft.vertexAttributes?.(vertex)[key];
    const isName = typeof label === "number" || (typeof label === "string" && label !== "");
    if (!isName || labels.add(label) < vertex) return draft;
  }
  return {
    ...draft,
    ...labels.naming(),
    aliasesOf: (vertex) => [String(draft.nameOf(vertex)), ...(draft.aliasesOf?.(vertex) ?? [])],
  };
}
