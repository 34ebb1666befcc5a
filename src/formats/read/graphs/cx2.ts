/** CX2, the format of NDEx and Cytoscape: a JSON array of objects, each with a part of one "aspect" such as the nodes. */

import { isRecord, setAttribute } from "../../../model/attributes.js";
import { printable, type VertexName } from "../../../model/errors.js";
import type { Attributes, Draft } from "../../../model/network.js";
import type { Reading } from "../options.js";
import { AttributedGraph } from "./attributed-graph.js";
import { namedByLabels } from "./labels.js";

export function readCx2(value: unknown, reading: Reading): Draft {
  const parts = Array.isArray(value) ? value.filter(isRecord) : [];
  if (!parts.some((part) => "CXVersion" in part))
    throw reading.error('this is not CX2: it lacks a "CXVersion"');
  const aspect = (name: string): Attributes[] =>
    parts
      .flatMap((part) => part[name] ?? [])
      .map((item) => {
        if (isRecord(item)) return item;
        throw reading.error(`an item of "${name}" is not an object`);
      });
  const failure = aspect("status").find(({ success }) => success === false);
  if (failure) throw reading.error(`the file says that its export failed: ${printable(failure.error ?? "")}`);
  const idOf = (id: unknown, fault: string): VertexName => {
    if (typeof id === "number" || typeof id === "string") return id;
    throw reading.error(fault);
  };

  const graph = new AttributedGraph(reading);
  const [ofNode, ofEdge] = (["node", "edge"] as const).map((domain) =>
    attributeReader(aspect("attributeDeclarations"), domain, graph),
  );
  for (const [index, { id, v, x, y }] of aspect("nodes").entries()) {
    const place = x === undefined ? {} : { x, y };
    graph.addVertex(idOf(id, `node ${index + 1} has no "id"`), { ...place, ...ofNode(v) }, 0);
  }
  for (const [index, { s, t, v }] of aspect("edges").entries()) {
    const attributes = ofEdge(v);
    // CX2 gives every edge a source and a target, also where the order means nothing.
    graph.addEdge(
      idOf(s, `edge ${index + 1} has no source "s"`),
      idOf(t, `edge ${index + 1} has no target "t"`),
      attributes,
      attributes.directed === true,
      0,
    );
  }
  const ordered = aspect("edges").every(({ v }) => ofEdge(v).directed === undefined);
  return namedByLabels({ ...graph.finish(), ordered }, "name", reading);
}

/** Returns a function that gives an item's values their full names and adds the defaults. */
function attributeReader(
  declarations: readonly Attributes[],
  domain: "node" | "edge",
  graph: AttributedGraph,
): (values: unknown) => Attributes {
  const fullNames = new Map<unknown, string>();
  const defaults = {};
  for (const declared of declarations.map((all) => all[`${domain}s`]).filter(isRecord)) {
    for (const [name, declaration] of Object.entries(declared)) {
      const { a: alias, d: type, v: fallback } = isRecord(declaration) ? declaration : ({} as Attributes);
      fullNames.set(alias, name);
      if (fallback !== undefined) setAttribute(defaults, name, fallback);
      if (typeof type === "string") graph.declareType(domain, name, type === "integer" ? "int" : type);
    }
  }
  return (values) => {
    const attributes = { ...defaults };
    for (const [key, value] of Object.entries(isRecord(values) ? values : {}))
      if (value !== null) setAttribute(attributes, fullNames.get(key) ?? key, value);
    return attributes;
  };
}
