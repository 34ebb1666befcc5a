/** GraphML, parsed as a stream. No entity beyond XML's own five is ever expanded or loaded. */

import { setAttribute } from "../../../model/attributes.js";
import { quoted } from "../../../model/errors.js";
import type { Draft } from "../../../model/network.js";
import { LIMITS } from "../limits.js";
import { breathe, type Reading } from "../options.js";
import { decodePieces } from "../text/decode.js";
import { DECIMAL } from "../text/scanner.js";
import { AttributedGraph } from "./attributed-graph.js";

type XmlAttributes = Readonly<Record<string, string>>;

interface Key {
  readonly name: string;
  readonly type: string;
  readonly domain: string;
  fallback?: unknown;
}

/** An open element that `data` can belong to. */
interface Owner {
  readonly kind: string;
  readonly xml: XmlAttributes;
  readonly data: Record<string, unknown>;
  readonly line: number;
  /** Whether edges here have a direction unless they say otherwise. */
  readonly directed: boolean;
}

export async function readGraphml(bytes: Uint8Array, reading: Reading): Promise<Draft> {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser();
  // Blank lines before the declaration are not XML, but are no reason to refuse a file.
  let start = 0;
  let skipped = 0;
  for (; bytes[start] <= 32; start++) if (bytes[start] === 10) skipped++;
  const document = new GraphmlDocument(reading, () => parser.line + skipped);
  let ending = false;
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    throw document.error(ending ? `the file is cut short (${cause})` : `the XML is not valid: ${cause}`);
  });
  parser.on("doctype", (doctype) => {
    if (/<!ENTITY/i.test(doctype))
      throw document.error("the file defines XML entities, which are never expanded");
  });
  parser.on("opentag", ({ name, attributes }) => document.open(name, attributes));
  parser.on("closetag", () => document.close());
  parser.on("text", (text) => document.text(text));
  parser.on("cdata", (text) => document.text(text));
  const head = String.fromCharCode(...bytes.subarray(start, start + 200));
  let pieces = 0;
  for (const piece of decodePieces(
    bytes.subarray(start),
    reading,
    /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1],
  )) {
    parser.write(piece);
    if (++pieces % 4 === 0) await breathe();
  }
  ending = true;
  parser.close();
  return document.finish();
}

class GraphmlDocument {
  private readonly graph: AttributedGraph;
  private readonly keys = new Map<string, Key>();
  private readonly defaults: Key[] = [];
  private readonly path: string[] = [];
  private readonly owners: Owner[] = [];
  private graphCount = 0;
  private hasNesting = false;
  private lastKey: Key | undefined;
  /** The open `data` or `default`. One with elements in it is a drawing, of which only a label is kept. */
  private value: { readonly key: Key; readonly depth: number; text: string; drawing: boolean } | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly line: () => number,
  ) {
    this.graph = new AttributedGraph(reading);
  }

  error(cause: string): Error {
    return this.reading.error(cause, this.line());
  }

  open(tag: string, xml: XmlAttributes): void {
    const { path, owners } = this;
    const kind = tag.slice(tag.indexOf(":") + 1);
    if (path.push(kind) > LIMITS.nesting)
      throw this.error(`the nesting is over the limit of ${LIMITS.nesting} levels`);
    if (path.length === 1 && kind !== "graphml")
      throw this.error(`this is XML with the root ${quoted(tag)}, not GraphML`);
    if (this.value) {
      if (!this.value.drawing) this.value.text = "";
      this.value.drawing = true;
    } else if (kind === "data" || (kind === "default" && this.lastKey)) {
      const key = kind === "data" ? this.keys.get(xml.key) : this.lastKey;
      this.value = {
        key: key ?? { name: xml.key ?? "", type: "", domain: "" },
        depth: path.length,
        text: "",
        drawing: false,
      };
    } else if (kind === "key") {
      this.lastKey = {
        name: xml["attr.name"] ?? xml.id ?? "",
        type: xml["attr.type"] ?? "",
        domain: xml.for ?? "all",
      };
      this.keys.set(xml.id, this.lastKey);
    } else if (kind === "hyperedge") {
      throw this.error("this is a hypergraph: a hyperedge has no place in a Steiner tree of a graph");
    } else if (isOwner(kind)) {
      if (kind === "graph" && owners.length > 0) this.hasNesting = true;
      else if (kind === "graph" && ++this.graphCount > 1)
        throw this.error("the file holds a second graph; give one at a time");
      const directed =
        kind === "graph" ? xml.edgedefault?.toLowerCase() === "directed" : (owners.at(-1)?.directed ?? false);
      owners.push({ kind, xml, data: {}, line: this.line(), directed });
    }
  }

  text(text: string): void {
    const { value } = this;
    if (value && (!value.drawing || (this.path.at(-1) === "NodeLabel" && value.text === "")))
      value.text += text;
  }

  close(): void {
    const { value, path, owners } = this;
    const depth = path.length;
    const kind = path.pop() as string;
    if (!value) {
      if (isOwner(kind)) this.add(owners.pop() as Owner);
      return;
    }
    if (depth > value.depth) return;
    this.value = undefined;
    const { key, text, drawing } = value;
    const owner = owners.at(-1);
    if (drawing) {
      if (owner && text.trim() !== "") owner.data.label ??= text.trim();
    } else if (kind === "default") {
      key.fallback = typed(text, key.type);
      this.defaults.push(key);
    } else if (owner && path.at(-1) === owner.kind) setAttribute(owner.data, key.name, typed(text, key.type));
  }

  private add({ kind, xml, data, line, directed }: Owner): void {
    for (const { name, domain, fallback } of this.defaults) {
      if ((domain === kind || domain === "all") && !Object.hasOwn(data, name))
        setAttribute(data, name, fallback);
    }
    const required = (name: string): string => {
      if (xml[name] === undefined) throw this.reading.error(`the ${kind} has no ${name}`, line);
      return xml[name];
    };
    if (kind === "node") this.graph.addVertex(required("id"), data, line);
    else if (kind === "edge") {
      // Some programs write the weight on the element itself.
      if (xml.weight !== undefined) data.weight ??= xml.weight;
      if (xml.id !== undefined) data.id ??= xml.id;
      const isArc = xml.directed === undefined ? directed : /^(true|1)$/i.test(xml.directed);
      this.graph.addEdge(required("source"), required("target"), data, isArc, line);
    } else if (typeof data.crs === "string") this.graph.crs = data.crs;
  }

  finish(): Draft {
    if (this.graphCount === 0) throw this.reading.error("the file holds no graph");
    if (this.hasNesting) this.reading.warn("graphs within nodes are read as part of the one graph");
    return this.graph.finish();
  }
}

function isOwner(kind: string): boolean {
  return kind === "node" || kind === "edge" || kind === "graph";
}

/** A value that does not fit its type, or would not fit a double, stays text. */
function typed(text: string, type: string): unknown {
  const bare = text.trim();
  if (type === "boolean" && /^(true|false|0|1)$/i.test(bare)) return /^(true|1)$/i.test(bare);
  if (!/^(int|long|float|double)/.test(type) || !DECIMAL.test(bare)) return text;
  return Math.abs(Number(bare)) <= Number.MAX_SAFE_INTEGER ? Number(bare) : bare;
}
