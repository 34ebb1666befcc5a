/**
 * The attribute table of a shapefile, in the format of dBase. The shapefile library's own reader would keep deleted
 * rows, ignore the code page in the header, and turn empty cells into NaN or false.
 */
import { setAttribute } from "../../../model/attributes.js";
import { quoted } from "../../../model/errors.js";
import type { Attributes } from "../../../model/layer.js";
import type { Reading } from "../options.js";

interface Field {
  readonly name: string;
  readonly type: string;
  readonly offset: number;
  readonly length: number;
}

/** The code page for each "language driver" in the header, as far as browsers can decode it. */
const DRIVERS: Readonly<Record<number, string>> = {
  19: "932",
  38: "866",
  77: "936",
  78: "949",
  79: "950",
  80: "874",
  101: "866",
  120: "950",
  121: "949",
  122: "936",
  123: "932",
  124: "874",
  125: "1255",
  126: "1256",
  200: "1250",
  201: "1251",
  202: "1254",
  203: "1253",
  204: "1257",
};

/** These stand for windows-1252, but programs also leave them on a table in UTF-8. */
const WESTERN_DRIVERS = [3, 87, 88, 89];

const CODE_PAGES: Readonly<Record<string, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

const SPACE = 32;
const UTF8 = new TextDecoder("utf-8", { fatal: true });

export class DbfTable {
  readonly count: number;
  private readonly start: number;
  private readonly rowLength: number;
  private readonly fields: Field[] = [];
  /** Undefined if no encoding is stated, and the text so far is UTF-8. */
  private decoder: TextDecoder | undefined;

  /** `codePage` is the text of the .cpg file. */
  constructor(
    private readonly bytes: Uint8Array,
    codePage: string,
    private readonly reading: Reading,
  ) {
    const damaged = (): Error => reading.error("the shapefile's .dbf file is damaged or cut short");
    if (bytes.length < 32) throw damaged();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.count = view.getUint32(4, true);
    this.start = view.getUint16(8, true);
    this.rowLength = view.getUint16(10, true);
    this.decoder = decoderFor(reading.options.encoding ?? (codePage || DRIVERS[bytes[29]]), reading);
    if (this.start + this.count * this.rowLength > bytes.length) throw damaged();
    // A row starts with a byte that marks it as deleted or not.
    let offset = 1;
    for (let at = 32; at + 32 <= this.start && bytes[at] !== 13; at += 32) {
      const nameEnd = bytes.subarray(at, at + 11).indexOf(0);
      const name = this.text(at, at + (nameEnd < 0 ? 11 : nameEnd));
      this.fields.push({ name, type: String.fromCharCode(bytes[at + 11]), offset, length: bytes[at + 16] });
      offset += bytes[at + 16];
    }
    if (offset > this.rowLength) throw damaged();
  }

  /** Undefined for a row that is marked as deleted. */
  row(index: number): Attributes | undefined {
    const at = this.start + index * this.rowLength;
    if (this.bytes[at] === "*".charCodeAt(0)) return undefined;
    const properties = {};
    for (const { name, type, offset, length } of this.fields)
      setAttribute(properties, name, valueOfCell(this.text(at + offset, at + offset + length), type));
    return properties;
  }

  private text(from: number, to: number): string {
    const { bytes } = this;
    let [start, end] = [from, to];
    while (end > start && bytes[end - 1] <= SPACE) end--;
    while (start < end && bytes[start] === SPACE) start++;
    let ascii = "";
    for (let at = start; at < end && bytes[at] < 128; at++) ascii += String.fromCharCode(bytes[at]);
    if (ascii.length === end - start) return ascii;
    const cell = bytes.subarray(start, end);
    if (!this.decoder) {
      try {
        return UTF8.decode(cell);
      } catch {
        if (!WESTERN_DRIVERS.includes(bytes[29]))
          this.reading.warn(
            "the attributes are not UTF-8 and are read as windows-1252; --encoding names another code page",
          );
        this.decoder = new TextDecoder("windows-1252");
      }
    }
    // Unless it streams, Node 20 takes windows-1252 for Latin-1.
    return this.decoder.decode(cell, { stream: true }) + this.decoder.decode();
  }
}

/** A .cpg file has a name such as "UTF-8", "1252", "ANSI 1251", "CP936" or "88591". */
function decoderFor(name: string | undefined, reading: Reading): TextDecoder | undefined {
  if (name === undefined) return undefined;
  const [, iso, page] = /^(?:(?:iso.?)?8859.?(\d+)|(?:ansi|oem|cp|windows)?[ -]?(\d+))$/i.exec(name) ?? [];
  try {
    return new TextDecoder(iso ? `iso-8859-${iso}` : page ? (CODE_PAGES[page] ?? `windows-${page}`) : name);
  } catch {
    if (name === reading.options.encoding) throw reading.error(`the encoding ${quoted(name)} is unknown`);
    return undefined;
  }
}

function valueOfCell(text: string, type: string): unknown {
  if (text === "") return null;
  if (type === "L") return text === "?" ? null : /^[yt]/i.test(text);
  if (type === "D") return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  const value = Number(text.replace(",", "."));
  // A whole number beyond 2^53 stays text, which keeps an id as it is. A missing number is written as asterisks.
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(text)) return text;
  return Number.isNaN(value) ? null : value;
}
