import { InputError } from "../../model/errors.js";
import type { Draft, Network } from "../../model/network.js";
import { detectFormat } from "./detect.js";
import { finishWithFormulas } from "./finish.js";
import { readStp } from "./graphs/stp.js";
import { type InputFormat, Reading, type ReadOptions } from "./options.js";
import { decodeDocument, decodeText } from "./text/decode.js";
import { unpack } from "./text/unpack.js";

export type { ReadOptions };

export type Content = Uint8Array | ArrayBuffer | string;

type Reader = (bytes: Uint8Array, reading: Reading) => Promise<Draft>;

const readTable: Reader = async (bytes, reading) =>
  (await import("./tables/index.js")).readTable(decodeText(bytes, reading), reading);

const readJson: Reader = async (bytes, reading) => {
  const document = await (await import("./text/long-json.js")).parseLongJson(
    decodeDocument(bytes, reading),
    reading,
  );
  const { inputFormat } = reading.options;
  const { value } = document;
  if (inputFormat ? inputFormat === "geojson" : (await import("./maps/features.js")).isGeojson(value))
    return (await import("./maps/geojson.js")).readGeojson(document, reading);
  if (inputFormat ? inputFormat === "cx2" : Array.isArray(value) && value.some((part) => part?.CXVersion))
    return (await import("./graphs/cx2.js")).readCx2(value, reading);
  return (await import("./graphs/node-link.js")).readNodeLink(document, reading);
};

/** Each loads only when a file needs it. */
const READERS: Readonly<Record<InputFormat | "json", Reader>> = {
  stp: readStp,
  orlib: async (bytes, reading) => (await import("./graphs/orlib.js")).readOrlib(bytes, reading),
  dimacs: async (bytes, reading) => (await import("./graphs/dimacs.js")).readDimacs(bytes, reading),
  csv: readTable,
  tsv: readTable,
  edgelist: readTable,
  matrix: readTable,
  "adjacency-list": readTable,
  sif: async (bytes, reading) =>
    (await import("./tables/sif.js")).readSif(decodeText(bytes, reading), reading),
  graphml: async (bytes, reading) => (await import("./graphs/graphml.js")).readGraphml(bytes, reading),
  gml: async (bytes, reading) =>
    (await import("./graphs/gml.js")).readGml(decodeDocument(bytes, reading), reading),
  gexf: async (bytes, reading) => (await import("./graphs/gexf.js")).readGexf(bytes, reading),
  pajek: async (bytes, reading) =>
    (await import("./graphs/pajek.js")).readPajek(decodeText(bytes, reading), reading),
  "matrix-market": async (bytes, reading) =>
    (await import("./graphs/matrix-market.js")).readMatrixMarket(bytes, reading),
  cx2: readJson,
  "node-link": readJson,
  geojson: readJson,
  json: readJson,
};

/** Reads a file's content, gzipped or not, in any supported format. Needs nothing of Node. */
export async function readNetwork(content: Content, options: ReadOptions = {}): Promise<Network> {
  const reading = readingOf(content, options);
  const bytes = await unpack(bytesOf(content), reading);
  if (bytes.length === 0) throw reading.error("the file is empty");
  return finishWithFormulas(
    await READERS[options.inputFormat ?? detectFormat(bytes, reading)](bytes, reading),
    reading,
  );
}

/** The whole text of a side file, such as a list of terminals or an answer. */
export async function readText(content: Content, options: ReadOptions): Promise<string> {
  const reading = readingOf(content, options);
  return decodeText(await unpack(bytesOf(content), reading), reading);
}

/** A string is decoded already. */
function readingOf(content: Content, options: ReadOptions): Reading {
  return new Reading(typeof content === "string" ? { ...options, encoding: undefined } : options);
}

function bytesOf(content: unknown): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw new InputError("expected a file's content, as bytes or as a string");
}
