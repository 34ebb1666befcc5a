/** Tables with an edge a row: CSV, TSV, or words parted by spaces. */
import { setAttribute } from "../../../model/attributes.js";
import { quoted } from "../../../model/errors.js";
import type { Attributes, Draft } from "../../../model/network.js";
import { EdgeBuffer } from "../edge-buffer.js";
import { NameTable } from "../names.js";
import { isBlank, looksNumeric, WeightColumn } from "../numbers.js";
import { breathe, type Reading } from "../options.js";
import { chooseWeight, findName, mostlyNumeric } from "../weight-choice.js";
import { columnNamed, findEnds } from "./columns.js";
import { findLayout, type Layout } from "./layout.js";
import { cellText, isComment, type Row, WHITESPACE } from "./rows.js";
import { looksLikeSif, readSif } from "./sif.js";

/** Batches of rows between two breaks for the event loop. */
const BATCHES = 64;

export async function readEdgeList(text: string, reading: Reading): Promise<Draft> {
  const layout = await findLayout(text, reading);
  const { inputFormat, source, target, weight } = reading.options;
  if ((inputFormat ?? source ?? target ?? weight) === undefined && looksLikeSif(layout)) {
    reading.warn("the file is read as SIF, with the kind of interaction in its second column");
    return readSif(text, reading);
  }
  refuseMatrix(layout, reading);
  for (const { cells, line } of layout.titles) {
    if (!/^sep=/i.test(cells[0]))
      reading.warn(`${quoted(cells.join(" ").trim())} is taken for a title`, line);
  }
  const table = new EdgeTable(layout, reading);
  let batches = 0;
  for (const batch of layout.rows.batches()) {
    for (const row of batch) if (row.line >= layout.firstLine) table.add(row);
    if (++batches % BATCHES === 0) await breathe();
  }
  return table.finish();
}

/** A table of distances would otherwise be read as edges between names and numbers. */
function refuseMatrix({ columns, hasHeader, sample }: Layout, reading: Reading): void {
  if (columns.length < 3 || sample.length < 2 || reading.options.source !== undefined) return;
  const labelled =
    hasHeader &&
    sample.every(
      ({ cells }, row) => cells[0] === columns[row + 1] && (isBlank(cells[1]) || looksNumeric(cells[1])),
    );
  const mirrored = ({ cells }: Row, row: number): boolean =>
    cells[row] === "0" && sample.every((other, column) => other.cells[row] === cells[column]);
  if (labelled || (sample.length === columns.length && sample.length > 3 && sample.every(mirrored)))
    throw reading.error("this is an adjacency matrix, not a list with an edge a row", sample[0].line);
}

/** Seeds with their scores, given in place of the network, would be edges between names and fractions. */
function refuseScoreList({ sample }: Layout, [source, target]: readonly number[], reading: Reading): void {
  if (reading.options.source !== undefined) return;
  const scored = sample.every(({ cells }) => !looksNumeric(cells[source]) && looksNumeric(cells[target]));
  if (scored && sample.some(({ cells }) => cells[target].includes(".")))
    throw reading.error(
      "this is a list of names with a number each, not of edges; --source and --target name the ends",
      sample[0].line,
    );
}

class EdgeTable {
  private readonly names: NameTable;
  private readonly edges: EdgeBuffer;
  private readonly ends: readonly [number, number];
  private readonly weightAt: number;
  private readonly weights: WeightColumn;
  /** Gephi's column "Type" says which edges are directed. */
  private readonly typeAt: number;
  private hasWarnedOfHash = false;

  constructor(
    private readonly layout: Layout,
    private readonly reading: Reading,
  ) {
    this.names = new NameTable(reading);
    this.edges = new EdgeBuffer(reading);
    this.ends = findEnds(layout, reading);
    refuseScoreList(layout, this.ends, reading);
    this.weightAt = this.findWeight();
    this.typeAt = findName(layout.columns, "type");
    this.weights = new WeightColumn(reading, layout.columns[this.weightAt], layout.rows.delimiter === ";");
  }

  private findWeight(): number {
    const { layout, reading } = this;
    const { weight, weightTransform } = reading.options;
    if (weight !== undefined) return columnNamed(layout, weight, "--weight", reading);
    const fields = layout.columns
      .map((name, column) => {
        const values = layout.sample.map(({ cells }) => cells[column]);
        // Without a header, "5km" or one number among text is a weight gone wrong.
        const numeric =
          mostlyNumeric(values) ||
          (!layout.hasHeader && column === 2 && values.some((value) => /^[-$€£]?\d/.test(value)));
        return { name, column, values, numeric };
      })
      .filter(
        ({ name, column, values }) =>
          !this.ends.includes(column) && (layout.hasHeader ? name !== "" : values.some(Boolean)),
      );
    const field = chooseWeight(fields, reading);
    const isFraction = (value: string): boolean => Number(value) > 0 && Number(value) <= 1;
    if (
      field &&
      !layout.hasHeader &&
      !weightTransform &&
      field.values.every(isFraction) &&
      field.values.some((value) => Number(value) < 1)
    )
      reading.warn("the weights are taken as costs; if they are confidence scores, give --weight-transform");
    return field?.column ?? -1;
  }

  add(row: Row): void {
    const { cells, line } = row;
    const { layout, ends, edges, names, weightAt, typeAt } = this;
    const source = cellText(cells[ends[0]]);
    const target = cellText(cells[ends[1]]);
    const lead = cells.length > 0 ? cells[0].trimStart().charCodeAt(0) : 0;
    if ((lead === 35 || lead === 37 || lead === 47) && this.isComment(row)) return;
    if (source === "" || target === "") {
      if (cells.every((cell) => cell.trim() === "")) return;
      throw this.reading.error(
        `the row has no ${source === "" ? "source" : "target"} (${layout.columns[ends[source === "" ? 0 : 1]]})`,
        line,
      );
    }
    if (cells.length > layout.columns.length) this.refuseExtraCells(row);
    if (
      layout.hasHeader &&
      source === layout.columns[ends[0]] &&
      target === layout.columns[ends[1]] &&
      !looksNumeric(cells[weightAt])
    )
      return;
    const weight = weightAt < 0 ? 1 : this.weights.read(cells[weightAt], edges.count, line);
    const directed = typeAt >= 0 && cellText(cells[typeAt]).toLowerCase() === "directed";
    edges.add(names.add(source), names.add(target), weight, line, directed);
  }

  /** In a spreadsheet's export, a full row that starts with "#1" is an edge. */
  private isComment({ cells, line }: Row): boolean {
    const { rows, columns } = this.layout;
    if (!isComment(cells[0])) return false;
    const full = cells.length === columns.length && this.ends.every((end) => cells[end].trim() !== "");
    if (full && rows.startsWithQuote(line)) return false;
    if (rows.delimiter === WHITESPACE || !full || /^\s*[#%/]+\s/.test(cells[0])) return true;
    if (!this.hasWarnedOfHash)
      this.reading.warn(`${quoted(cells[0])} is read as data; a comment starts with "# "`, line);
    this.hasWarnedOfHash = true;
    return false;
  }

  private refuseExtraCells({ cells, line }: Row): void {
    const { columns, rows } = this.layout;
    if (cells.slice(columns.length).every((cell) => cell.trim() === "")) return;
    const mark = rows.delimiter === WHITESPACE ? "a space" : quoted(rows.delimiter);
    throw this.reading.error(
      `the row has ${cells.length} cells and the table ${columns.length} columns; a name or number with ${mark} in it needs quotes`,
      line,
    );
  }

  finish(): Draft {
    const { layout, ends, names, reading } = this;
    const edges = this.edges.finish();
    this.weights.settle(edges.weight);
    names.warnOfTwins();
    const seen = new Set([""]);
    const headings = layout.columns.map((name, column) => {
      const isTaken = seen.has(name);
      seen.add(name);
      return isTaken ? `column ${column + 1}` : name;
    });
    const edgeAttributes = (edge: number): Attributes => {
      const cells = layout.rows.cellsAt(edges.lines?.[edge] as number);
      const attributes = {};
      for (const [column, name] of headings.entries()) {
        const text = cellText(cells[column]);
        if (
          text === "" ||
          ends.includes(column) ||
          (column === this.weightAt && !layout.hasHeader && !reading.options.weightTransform)
        )
          continue;
        setAttribute(attributes, name, text);
      }
      return attributes;
    };
    return { ...names.naming(), ...edges, terminals: [], edgeAttributes };
  }
}
