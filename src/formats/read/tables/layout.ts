/** What the first rows of a table tell: its delimiter, where it starts, and its header. */

import { InputError } from "../../../model/errors.js";
import { LIMITS } from "../limits.js";
import { looksNumeric } from "../numbers.js";
import type { Reading } from "../options.js";
import { findName, mostlyNumeric, weightRank, words } from "../weight-choice.js";
import { namedEnds, pairedEnds } from "./end-names.js";
import { cellText, isComment, type Row, Rows, WHITESPACE } from "./rows.js";

export interface Layout {
  readonly rows: Rows;
  /** The columns' names; "column 3" and so on without a header. */
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  /** Edges start on this line. */
  readonly firstLine: number;
  /** The first rows of edges, trimmed. */
  readonly sample: readonly Row[];
  /** Rows before the table that are no comments. */
  readonly titles: readonly Row[];
}

const SAMPLE_ROWS = 300;

/** A header stands within this many rows of the top. */
const TITLE_ROWS = 30;

interface SampleRow extends Row {
  readonly comment: boolean;
}

/** The first rows that are not blank; a fault among them is left for the real reading to report. */
function sampleOf(rows: Rows): SampleRow[] {
  const sample: SampleRow[] = [];
  let plain = 0;
  try {
    for (const batch of rows.batches()) {
      for (const { cells, line } of batch) {
        const texts = cells.map(cellText);
        if (texts.every((text) => text === "")) continue;
        const comment = isComment(texts[0]) && !(texts[1] && rows.startsWithQuote(line));
        sample.push({ cells: texts, line, comment });
        if (!comment && ++plain === SAMPLE_ROWS) return sample;
      }
      if (sample.length > 100 * SAMPLE_ROWS) break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return sample;
}

interface Candidate {
  readonly rows: Rows;
  readonly sample: readonly SampleRow[];
  /** The sample without comments. */
  readonly plain: readonly SampleRow[];
  /** The commonest number of cells, from two up, and how many rows have it. */
  readonly width: number;
  readonly agreeing: number;
}

async function tryDelimiter(text: string, delimiter: string, reading: Reading): Promise<Candidate> {
  const rows = await Rows.of(text, delimiter, reading);
  const sample = sampleOf(rows);
  const plain = sample.filter(({ comment }) => !comment);
  const counts = new Map<number, number>();
  for (const { cells } of plain)
    if (cells.length > 1) counts.set(cells.length, 1 + (counts.get(cells.length) ?? 0));
  const [[width, agreeing] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { rows, sample, plain, width, agreeing };
}

async function chooseDelimiter(text: string, reading: Reading): Promise<Candidate> {
  const { inputFormat } = reading.options;
  if (inputFormat === "tsv") return tryDelimiter(text, "\t", reading);
  const marks = ["\t", ";", ",", "|"].filter((mark) => text.slice(0, 1 << 20).includes(mark));
  const tried = await Promise.all([...marks, WHITESPACE].map((mark) => tryDelimiter(text, mark, reading)));
  const headed = tried.find(({ sample }) => findHeader(sample, reading) >= 0);
  const spaced = tried.pop() as Candidate;
  const best = tried.sort((a, b) => b.agreeing - a.agreeing)[0];
  if (headed && (headed.agreeing > 0 || !best?.agreeing))
    return headed.rows.delimiter === "\t" && isAligned(headed, spaced) ? spaced : headed;
  if (!best || best.agreeing === 0) return spaced;
  const { delimiter } = best.rows;
  const cut = best.plain.filter(({ cells }) => cells.length > 1);
  // In "a b 1,5" the comma is a decimal mark.
  const splitsWeight =
    best.width === 2 && cut.every(({ cells }) => /\s/.test(cells[0]) && looksNumeric(cells[1]));
  const withinNames = delimiter === "|" && spaced.agreeing >= best.agreeing && spaced.width >= best.width;
  const rare = 2 * cut.length < best.plain.length && spaced.agreeing > best.agreeing;
  const aligned = delimiter === "\t" && isAligned(best, spaced);
  return (splitsWeight && spaced.width > 2) || withinNames || rare || aligned ? spaced : best;
}

/** Whether tabs only line the columns up, as many as it takes or in turn with spaces. */
function isAligned(tabbed: Candidate, spaced: Candidate): boolean {
  return (
    spaced.agreeing > tabbed.agreeing &&
    spaced.agreeing === spaced.plain.length &&
    spaced.width <= Math.max(3, tabbed.width)
  );
}

/** A row's cells as names of columns; a header may be written as a comment. */
function headings({ cells }: Row): string[] {
  const first = cells[0].replace(/^(#|%|\/\/)+\s*/, "");
  return first === cells[0]
    ? cells
    : first === "" && cells.length > 2
      ? cells.slice(1)
      : [first, ...cells.slice(1)];
}

function recurs(names: readonly string[], rows: readonly Row[]): boolean {
  return rows.some(({ cells }) => names.some((name) => name !== "" && cells.includes(name)));
}

/** The row that names both ends; -1 if there is none. */
function findHeader(sample: readonly SampleRow[], reading: Reading): number {
  const { source, target } = reading.options;
  let plain = 0;
  for (const [index, row] of sample.entries()) {
    const names = headings(row);
    const { comment } = row;
    const next = comment
      ? sample[index + 1]
      : sample.find(({ line, comment }) => line > row.line && !comment);
    const fits = !next || (!next.comment && next.cells.length >= (comment ? names.length : 2));
    const asked = [source, target].filter((name) => name !== undefined && !/^\d+$/.test(name)) as string[];
    const ends = namedEnds(names);
    if (fits && names.length > 1 && asked.length > 0 && asked.every((name) => findName(names, name) >= 0))
      return index;
    if (fits && ends && !names.some(looksNumeric) && !isSentence(row, sample)) {
      // "u v" is an edge if u or v comes again, and "source target" is a header even then.
      const pair = ends.map((end) => names[end]);
      const others = sample.filter((other) => other.cells.join() !== row.cells.join());
      if (
        words(pair[0]) === "source" ||
        names.some((name) => weightRank(name) >= 0) ||
        (plain === 0 && !recurs(pair, others))
      )
        return index;
      if (
        names.length > 2 &&
        !recurs(pair, others) &&
        !sample.slice(0, index).some(({ cells }) => cells.length === names.length)
      )
        return index;
    }
    if (!comment && ++plain > TITLE_ROWS) break;
  }
  return -1;
}

/** "Roads from Oslo to Bergen" has more words than any row below it has cells. */
function isSentence(row: Row, sample: readonly Row[]): boolean {
  const below = sample.filter(({ line }) => line > row.line);
  const names = headings(row);
  return below.length > 0 && below.every(({ cells }) => cells.length + 1 < names.length);
}

/** For a row whose names are not the usual ones. */
function looksLikeHeader(names: readonly string[], body: readonly Row[], reading: Reading): boolean {
  const { weight } = reading.options;
  if (body.length === 0 || names.some(looksNumeric)) return false;
  if (weight !== undefined && findName(names, weight) >= 0) return true;
  if (names.slice(2).some((name) => weightRank(name) >= 0)) return true;
  // The empty corner of a matrix.
  if (names[0] === "" && body.every(({ cells }) => cells[0] !== "")) return true;
  if (recurs(names.slice(0, 2), body)) return false;
  const headsNumbers = (name: string, column: number): boolean =>
    name !== "" && mostlyNumeric(body.map(({ cells }) => cells[column]));
  if (names.some(headsNumbers)) return true;
  // "gene1 gene2" above "gene3 gene4" is an edge.
  const stem = words(names[pairedEnds(names)?.[0] ?? -1] ?? "").slice(0, -1);
  return stem !== "" && !body.some(({ cells }) => words(cells[0]).replace(/\d+$|.$/, "") === stem);
}

export async function findLayout(text: string, reading: Reading): Promise<Layout> {
  const { rows, sample, plain, width } = await chooseDelimiter(text, reading);
  if (width > LIMITS.columns)
    throw reading.error(`the table has ${width} columns, over the limit of ${LIMITS.columns}`, plain[0].line);
  let header: Row | undefined = sample[findHeader(sample, reading)];
  let first = plain.findIndex(({ cells }) => cells.filter((cell) => cell !== "").length > 1);
  if (!header && first < 0) {
    for (const _ of rows.batches()) break;
    throw reading.error("this is no graph in a known format: no row has two vertices", plain[0]?.line);
  }
  if (!header) {
    // Where spaces part the cells, a title has cells too, but not the table's.
    const full = plain.findIndex(({ cells }) => cells.length === width);
    const isTitle = ({ cells }: Row): boolean => !recurs(cells.slice(0, 2), plain.slice(full));
    if (rows.delimiter === WHITESPACE && full <= TITLE_ROWS && plain.slice(0, full).every(isTitle))
      first = full;
    const above = sample[sample.indexOf(plain[first]) - 1];
    const commented = above?.comment && headings(above).length === width;
    if (looksLikeHeader(plain[first].cells, plain.slice(first + 1), reading)) header = plain[first];
    else if (
      commented &&
      (pairedEnds(headings(above)) ||
        headings(above)
          .slice(2)
          .some((name) => weightRank(name) >= 0))
    )
      header = above;
  }
  const firstLine = header ? header.line + 1 : plain[first].line;
  const names = header ? headings(header) : [];
  return {
    rows,
    columns: Array.from(
      { length: header ? names.length : width },
      (_, column) => names[column] ?? `column ${column + 1}`,
    ),
    hasHeader: header !== undefined,
    firstLine,
    sample: plain.filter(({ line }) => line >= firstLine),
    titles: plain.filter(({ line }) => line < (header?.line ?? firstLine)),
  };
}
