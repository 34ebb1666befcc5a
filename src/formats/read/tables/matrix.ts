/** Adjacency and distance matrices: a row and a column for each vertex, and an edge's weight in each cell. */
import { quoted } from "../../../model/errors.js";
import type { Draft } from "../../../model/network.js";
import { EdgeBuffer } from "../edge-buffer.js";
import { NameTable } from "../names.js";
import { looksNumeric, WeightColumn } from "../numbers.js";
import { breathe, type Reading } from "../options.js";
import { weightRank, words } from "../weight-choice.js";
import { type Candidate, SAMPLE_ROWS } from "./delimiter.js";
import { headingPairs, namedEnds } from "./end-names.js";
import { areDefaultHeadings } from "./header.js";
import { isPlaceholder } from "./profile.js";
import type { Row, Rows } from "./rows.js";

export interface Matrix {
  /** The vertices in the order of the columns; undefined if the file does not name them. */
  readonly labels: readonly string[] | undefined;
  readonly hasRowLabels: boolean;
  readonly firstLine: number;
  readonly size: number;
}

/** A matrix starts within this many rows of the top. */
const TITLE_ROWS = 5;

/** Cells between two breaks for the event loop. */
const BATCH = 1 << 18;

const isGap = (cell = ""): boolean => cell === "" || isPlaceholder(cell) || /^(inf(inity)?|∞|x)$/i.test(cell);
const isZero = (cell = ""): boolean => /^0+([.,]0*)?(e[+-]?0+)?$/i.test(cell);
const isVoid = (cell = ""): boolean => isGap(cell) || isZero(cell);
const isEntry = (cell: string): boolean => looksNumeric(cell) || isGap(cell);

/** R turns the headings "1" and "New York" into "X1" and "New.York". */
const keyOf = (label: string): string => words(label.replace(/^X(?=\d)/, ""));

function trimmed(cells: readonly string[]): string[] {
  let end = cells.length;
  while (end > 0 && cells[end - 1] === "") end--;
  return cells.slice(0, end);
}

/** Undefined if the table is no matrix. Throws if it seems to be one whose vertices are not known. */
export function findMatrix({ plain }: Candidate, reading: Reading): Matrix | undefined {
  const isStated = reading.options.inputFormat === "matrix";
  const hasAllRows = (body: readonly Row[], size: number): boolean =>
    plain.length >= SAMPLE_ROWS ? size >= body.length : size === body.length;
  for (let top = 0; top < Math.min(TITLE_ROWS, plain.length - 1); top++) {
    const matrix = labelledAt(plain[top], plain.slice(top + 1), hasAllRows, isStated);
    if (matrix) return matrix;
  }
  const body = plain.slice(
    Math.max(
      0,
      plain.findIndex(({ cells }) => trimmed(cells).length > 1),
    ),
  );
  if (body.length === 0) return undefined;
  const hasRowLabels = body.every(({ cells }) => !isEntry(cells[0]));
  const grid = body.map(({ cells }) => cells.slice(hasRowLabels ? 1 : 0));
  const size = Math.max(...grid.map((cells) => trimmed(cells).length));
  const isSquare = hasAllRows(body, size) && grid.every((cells) => cells.every(isEntry));
  if (isSquare && isStated) return { labels: undefined, hasRowLabels, firstLine: body[0].line, size };
  if (isStated)
    throw reading.error("a matrix needs as many rows as columns, with the same labels or none", body[0].line);
  if (reading.options.inputFormat !== undefined) return undefined;
  if (isSquare && size > 2 && grid.every((cells) => cells.length >= size) && hasShapeOfMatrix(grid, size)) {
    throw reading.error(
      "this seems to be an adjacency matrix without a header: --input-format matrix reads it as one, and --input-format edgelist as an edge a row",
      body[0].line,
    );
  }
  refuseCrossTable(body, reading);
  return undefined;
}

function labelledAt(
  header: Row,
  body: readonly Row[],
  hasAllRows: (body: readonly Row[], size: number) => boolean,
  isStated: boolean,
): Matrix | undefined {
  const names = trimmed(header.cells);
  const firstLine = header.line + 1;
  if (!body.every(({ cells }) => cells.slice(1).filter(isEntry).length >= (cells.length - 1) / 2))
    return undefined;
  // The corner above the row labels may hold anything, or be left out.
  for (const labels of [names.slice(1), names]) {
    const keys = new Set(labels.map(keyOf));
    if (labels.length < 2 || body.length < 2 || !body.every(({ cells }) => keys.has(keyOf(cells[0]))))
      continue;
    if (new Set(body.map(({ cells }) => cells[0])).size < body.length) continue;
    const grid = body.map(({ cells }) => cells.slice(1));
    if (labels === names && !grid.some((cells) => cells.length >= labels.length)) continue;
    // Numbers match by chance in a short list of edges, so they need more evidence.
    const isEvident = labels.some(looksNumeric)
      ? hasAllRows(body, labels.length) &&
        (labels.length > 4 ||
          ((labels === names || !looksNumeric(names[0])) && hasShapeOfMatrix(grid, labels.length)))
      : grid.every((cells) => isEntry(cells[0] ?? ""));
    if (isEvident || (isStated && !looksNumeric(names[0])))
      return { labels, hasRowLabels: true, firstLine, size: labels.length };
  }
  const grid = body.map(({ cells }) => cells);
  const isNamed = !names.some(looksNumeric) || (names.length > 3 && areDefaultHeadings(names));
  if (
    !isNamed ||
    names.includes("") ||
    !hasAllRows(body, names.length) ||
    !grid.every((cells) => cells.every(isEntry))
  )
    return undefined;
  if (grid.some((cells) => cells.length < names.length || trimmed(cells).length > names.length))
    return undefined;
  const isEvident = names.length > 2 && !namesAnEdge(names) && hasShapeOfMatrix(grid, names.length);
  return isStated || isEvident
    ? { labels: names, hasRowLabels: false, firstLine, size: names.length }
    : undefined;
}

function namesAnEdge(names: readonly string[]): boolean {
  return namedEnds(names) !== undefined || names.some((name) => weightRank(name) >= 0);
}

/** A small grid must be symmetric with an empty diagonal. For a larger one, either is enough. */
function hasShapeOfMatrix(grid: readonly (readonly string[])[], size: number): boolean {
  const hasNoLoops = grid.every((cells, row) => isVoid(cells[row]));
  const isSymmetric = grid.every((cells, row) => grid.every((other, column) => other[row] === cells[column]));
  const isBinary = grid.every((cells) => cells.every((cell) => cell === "1" || isVoid(cell)));
  return size > 3 ? hasNoLoops || isSymmetric || isBinary : hasNoLoops && isSymmetric;
}

/** Labelled rows of numbers that are largely zeros or gaps, such as an incidence matrix. */
function refuseCrossTable([header, ...body]: readonly Row[], reading: Reading): void {
  const names = header.cells.slice(1);
  if (body.length < 2 || names.length < 2 || names.some(looksNumeric) || namesAnEdge(names)) return;
  if (header.cells[0] !== "" && headingPairs(header.cells).length > 0) return;
  const entries = body.flatMap(({ cells }) => cells.slice(1, 3));
  if (
    body.every(({ cells }) => !isEntry(cells[0]) && cells.slice(1).every(isEntry)) &&
    3 * entries.filter(isVoid).length >= entries.length
  ) {
    throw reading.error(
      "this seems to be a matrix whose rows and columns have different labels; if it has an edge a row, give --source and --target",
      header.line,
    );
  }
}

export async function readMatrix(matrix: Matrix, rows: Rows, reading: Reading): Promise<Draft> {
  reading.refuseColumns("a matrix");
  const { size, hasRowLabels } = matrix;
  const body = [...rows.filled(matrix.firstLine)];
  if (body.length !== size)
    throw reading.error(`the matrix has ${size} columns and ${body.length} rows`, body.at(-1)?.line);
  const ordered = inColumnOrder(matrix, body, reading);
  const names = new NameTable(reading);
  for (const [vertex, { cells, line }] of ordered.entries()) {
    const name = hasRowLabels ? cells[0] : (matrix.labels?.[vertex] ?? String(vertex));
    if (names.add(name) !== vertex)
      throw reading.error(`the matrix has the label ${quoted(name)} twice`, line);
    if (trimmed(cells).length > size + Number(hasRowLabels))
      throw reading.error(`the row has more cells than the matrix has columns (${size})`, line);
  }
  const cell = (row: number, column: number): string =>
    ordered[row].cells[column + Number(hasRowLabels)] ?? "";
  const { isEdge, isTriangle } = conventionsOf(cell, size, reading);
  const numbering = hasRowLabels || matrix.labels ? "" : ", with the vertices numbered from 0";
  reading.warn(
    `the table is read as a matrix${numbering}; 0 is ${isEdge("0") ? "an edge of weight 0" : "no edge"}`,
  );
  const edges = new EdgeBuffer(reading);
  const weights = new WeightColumn(reading, "weight", rows.delimiter === ";");
  for (let row = 0; row < size; row++) {
    const { line } = ordered[row];
    for (let column = 0; column < size; column++) {
      const text = cell(row, column);
      const isMirrored = text === cell(column, row);
      if (row === column || !isEdge(text) || (isMirrored && column < row)) continue;
      edges.add(row, column, weights.read(text, edges.count, line), line, !isMirrored && !isTriangle);
    }
    if ((row * size) % BATCH < size) await breathe();
  }
  const found = edges.finish();
  weights.settle(found.weight);
  return { ...names.naming(), ...found, terminals: [] };
}

function inColumnOrder(
  { labels, hasRowLabels }: Matrix,
  body: readonly Row[],
  reading: Reading,
): readonly Row[] {
  if (!labels || !hasRowLabels) return body;
  const exact = new Map(body.map((row) => [row.cells[0], row]));
  const loose = new Map(body.map((row) => [keyOf(row.cells[0]), row]));
  return labels.map((label) => {
    const row = exact.get(label) ?? loose.get(keyOf(label));
    if (!row) throw reading.error(`the matrix has a column ${quoted(label)} but no such row`);
    return row;
  });
}

/** A 0 is no edge, unless the matrix has another way to say so. One empty half means that edges go both ways. */
function conventionsOf(
  cell: (row: number, column: number) => string,
  size: number,
  reading: Reading,
): { isEdge(text: string): boolean; isTriangle: boolean } {
  const halves = [new Set<string>(), new Set<string>()];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const text = cell(row, column);
      const kind = text === "" ? "blank" : isZero(text) ? "zero" : isGap(text) ? "mark" : "weight";
      if (row !== column) halves[row < column ? 0 : 1].add(kind);
    }
  }
  const filled = halves.filter((kinds) => kinds.has("weight"));
  const has = (kind: string): boolean => filled.some((kinds) => kinds.has(kind));
  if (has("zero") && has("blank") && !has("mark")) {
    throw reading.error(
      'the matrix has both empty cells and zeros, so 0 may be no edge or an edge of weight 0: write "inf" in every cell that is no edge',
    );
  }
  const isZeroAnEdge = has("mark");
  const isTriangle = filled.length < 2;
  // A half that is all zeros is padding.
  if (isZeroAnEdge && isTriangle && halves.some((kinds) => !kinds.has("weight") && kinds.has("zero")))
    throw reading.error(
      "half of the matrix is zeros, which may be no edges or edges of weight 0: leave that half empty",
    );
  return { isEdge: isZeroAnEdge ? (text) => !isGap(text) : (text) => !isVoid(text), isTriangle };
}
