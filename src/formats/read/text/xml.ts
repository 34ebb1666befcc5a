/** XML, parsed as a stream. No entity beyond XML's own five is ever expanded or loaded. */
import { LIMITS } from "../limits.js";
import { breathe, type Reading } from "../options.js";
import { decodePieces } from "./decode.js";

export type XmlAttributes = Readonly<Record<string, string>>;

/** Where the parser is. */
export interface XmlCursor {
  /** The names of the open elements without their prefixes, the current one last. */
  readonly path: readonly string[];
  readonly line: number;
}

export interface XmlHandler {
  open(element: string, attributes: XmlAttributes, cursor: XmlCursor): void;
  text(text: string, cursor: XmlCursor): void;
  close(element: string, cursor: XmlCursor): void;
}

export async function parseXml(bytes: Uint8Array, reading: Reading, handler: XmlHandler): Promise<void> {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser();
  // XML forbids blank lines before its declaration, but they are no reason to refuse a file.
  let start = 0;
  let skippedLines = 0;
  for (; bytes[start] <= 32; start++) if (bytes[start] === 10) skippedLines++;
  const path: string[] = [];
  const cursor: XmlCursor = {
    path,
    get line() {
      return parser.line + skippedLines;
    },
  };
  const fail = (cause: string): never => {
    throw reading.error(cause, cursor.line);
  };
  let ending = false;
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    fail(ending ? `the file is cut short (${cause})` : `the XML is not valid: ${cause}`);
  });
  parser.on("doctype", (doctype) => {
    if (/<!ENTITY/i.test(doctype)) fail("the file defines XML entities, which are never expanded");
  });
  parser.on("opentag", ({ name, attributes }) => {
    const element = name.slice(name.indexOf(":") + 1);
    if (path.push(element) > LIMITS.nesting)
      fail(`the nesting is over the limit of ${LIMITS.nesting} levels`);
    handler.open(element, attributes, cursor);
  });
  parser.on("closetag", () => {
    handler.close(path[path.length - 1], cursor);
    path.pop();
  });
  parser.on("text", (text) => handler.text(text, cursor));
  parser.on("cdata", (text) => handler.text(text, cursor));
  const head = String.fromCharCode(...bytes.subarray(start, start + 200));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  let pieces = 0;
  for (const piece of decodePieces(bytes.subarray(start), reading, declared)) {
    parser.write(piece);
    if (++pieces % 4 === 0) await breathe();
  }
  ending = true;
  parser.close();
}
