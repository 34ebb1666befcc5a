/** A file of terminals: a name a line, a table's first column, a JSON array of names, or GeoJSON points. */
import { quoted, type VertexName } from "../../model/errors.js";
import { findFeatures } from "./maps/features.js";
import { looksNumeric } from "./numbers.js";
import { Reading, type ReadOptions } from "./options.js";
import { cellText, type Row, Rows, WHITESPACE } from "./tables/rows.js";
import { parseJson } from "./text/json.js";
import { words } from "./weight-choice.js";

/** What the first column is called where it has a header. */
const HEADING =
  /^((terminal|node|vertex|vertice|gene|protein|seed|site|uniprot|osm)s? ?)?(|names?|ids?|labels?|symbols?)$/;

export async function parseTerminals(
  text: string,
  options: ReadOptions,
): Promise<{ terminals: VertexName[] } | { terminalPoints: object }> {
  const reading = new Reading(options);
  if (!/^\s*(\{\s*"|\[\s*["\d\]])/.test(text)) return { terminals: await firstColumn(text, reading) };
  const document = parseJson(text, reading);
  if (Array.isArray(document.value)) return { terminals: document.value };
  const { points, lines, others } = findFeatures(document, reading);
  if (points.length === 0) throw reading.error("the file holds no Point to be a terminal");
  if (lines.length + others > 0)
    reading.warn(`features that are not points are ignored: ${lines.length + others}`);
  return { terminalPoints: document.value as object };
}

async function firstColumn(text: string, reading: Reading): Promise<string[]> {
  const { rows, delimiter } = await tableOf(text, reading);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  // A title has a cell to itself above a wider table with a header.
  const top = rows.findIndex(({ cells }) => cells.length === width);
  const header = [top, 0].find(
    (at) => at >= 0 && at <= 1 && at < rows.length - 1 && isHeader(rows[at], rows[at + 1]),
  );
  if (header !== undefined)
    reading.warn(`${quoted(rows[header].cells[0])} is taken for a header`, rows[header].line);
  const body = rows.slice((header ?? -1) + 1);
  if (body.length === 0) throw reading.error("the file names no terminal");
  if (rows.length === 1 && width > 1) {
    reading.warn(`the one row is read as a list of ${width} names`, rows[0].line);
    return rows[0].cells.filter(Boolean);
  }
  if (width > 1 && header === undefined && delimiter !== "\t")
    reading.warn(
      `the terminals are the first column, such as ${quoted(body[0].cells[0])}; quotes keep a name whole`,
    );
  const nameless = body.find(({ cells }) => cells[0] === "");
  if (nameless) throw reading.error("the row has no name in its first column", nameless.line);
  return body.map(({ cells }) => cells[0]);
}

function isHeading(cell: string): boolean {
  return words(cell) !== "" && HEADING.test(words(cell));
}

function isHeader({ cells }: Row, next: Row): boolean {
  if (isHeading(cells[0])) return true;
  return (
    cells.length > 1 && !cells.some(looksNumeric) && next.cells.slice(1, cells.length).some(looksNumeric)
  );
}

/** Names may hold spaces and commas, so a mark parts cells only where nearly every row has it. */
async function tableOf(text: string, reading: Reading): Promise<{ rows: Row[]; delimiter: string }> {
  const bare = text.replace(/^[ \t]*(#(\s.*)?|sep=.)$/gim, "");
  const lines = bare.split("\n").filter((line) => line.trim() !== "");
  const parts = (mark: string): boolean =>
    (lines[0]?.includes(mark) && isHeading(lines[0].split(mark)[0])) ||
    lines.slice(lines.length > 2 ? 1 : 0).every((line) => line.includes(mark));
  const delimiter = ["\t", ";", ","].find(parts) ?? (hasNumberColumn(lines) ? WHITESPACE : "\t");
  const rows: Row[] = [];
  for (const batch of (await Rows.of(bare, delimiter, reading)).batches()) {
    for (const { cells, line } of batch) {
      const texts = cells.map(cellText);
      while (texts.at(-1) === "") texts.pop();
      // Tabs that indent a lone name are padding.
      if (texts.length > 0)
        rows.push({ cells: parts(delimiter) || texts[0] ? texts : texts.filter(Boolean), line });
    }
  }
  return { rows, delimiter };
}

/** "EGFR 0.81" is a name and a number, but in "Gate 1" and "Gate 2" the number belongs to the name. */
function hasNumberColumn(lines: readonly string[]): boolean {
  const rows = lines.map((line) => line.trim().split(/\s+/));
  return (
    rows.length > 1 &&
    rows.slice(1).every((cells) => cells.length > 1 && cells.slice(1).every(looksNumeric)) &&
    (rows.some((cells) => cells[1]?.includes(".")) ||
      new Set(rows.map((cells) => cells[0])).size === rows.length)
  );
}
