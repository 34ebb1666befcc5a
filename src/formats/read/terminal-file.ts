/** A file of terminals: a name a line, a column of a table, a JSON array of names, or a map. */
import { listed, quoted, type VertexName } from "../../model/errors.js";
import type { Layer } from "../../model/layer.js";
import { type Content, readLayerOrText, readText } from "./index.js";
import { toGeojson } from "./maps/geojson.js";
import { Reading, type ReadOptions } from "./options.js";
import { type Column, isDigits } from "./tables/profile.js";
import type { Row } from "./tables/rows.js";
import { findNameColumn, isFlag, numberColumns, readVertexTable } from "./tables/vertex-table.js";
import { parseJson } from "./text/json.js";

/** `column` names the table's column with the terminals. */
export async function readTerminalFile(
  content: Content,
  options: ReadOptions,
  column?: string,
): Promise<{ terminals?: VertexName[]; terminalPoints?: object }> {
  const reading = new Reading(options);
  const found =
    column === undefined
      ? await readLayerOrText(content, options, "--terminals-layer")
      : await readText(content, options);
  if (typeof found !== "string") return placesIn(found, reading);
  if (!/^\s*(\{\s*"|\[\s*["\d\]])/.test(found)) return { terminals: await namesIn(found, column, reading) };
  if (column !== undefined) throw reading.error("a JSON file has no columns for --terminals-column to name");
  return { terminals: parseJson(found, reading).value as VertexName[] };
}

/** A table that has both names and coordinates gives both; see `namesOrPoints`. */
function placesIn(layer: Layer, reading: Reading): { terminals?: VertexName[]; terminalPoints: object } {
  const others = layer.features.filter(
    ({ points, polygons, rowName }) => points.length + polygons.length === 0 && !rowName,
  ).length;
  if (others === layer.features.length) throw reading.error("the file holds no Point and no Polygon");
  if (others > 0) reading.warn(`features that are neither points nor polygons are ignored: ${others}`);
  const terminals = layer.features.flatMap(({ rowName }) => rowName ?? []);
  return { ...(terminals.length > 0 && { terminals }), terminalPoints: toGeojson(layer) };
}

async function namesIn(text: string, wanted: string | undefined, reading: Reading): Promise<string[]> {
  const table = await readVertexTable(text, reading, wanted);
  const { rows, header, columns, delimiter } = table;
  if (rows.length === 0) throw reading.error("the file names no terminal");
  if (!header && wanted === undefined) {
    const list = plainList(rows, reading);
    if (list) return list;
  }
  const names = findNameColumn(table, wanted, "--terminals-column", reading);
  const label = ({ name, index }: Column): string => (header && name ? quoted(name) : `column ${index + 1}`);
  if (header && names.index === 0)
    reading.warn(`${quoted(header.cells[0])} is taken for a header`, header.line);
  else if (wanted === undefined && (names.index > 0 || (columns.length > 1 && delimiter !== "\t"))) {
    const advice = names.index > 0 ? "" : ", and quotes keep a name whole";
    reading.warn(
      `the terminals are ${label(names)}, such as ${quoted(names.cells[0])}; --terminals-column names another column${advice}`,
    );
  }
  const numbers = numberColumns(table, names);
  if (numbers.length > 0)
    reading.warn(
      `the numbers in ${listed(numbers.map(label), 5)} are not used: every terminal is joined, whatever its number`,
    );
  const flag = columns.find((column) => column !== names && isFlag(column));
  const chosen = flag ? rows.filter((_, row) => /^(1|y|t)/i.test(flag.cells[row])) : rows;
  if (flag && chosen.length === 0) throw reading.error(`no row is marked as a terminal in ${label(flag)}`);
  if (flag)
    reading.warn(`the terminals are the ${chosen.length} of ${rows.length} rows that ${label(flag)} marks`);
  const nameless = chosen.find(({ cells }) => !cells[names.index]);
  if (nameless) throw reading.error(`the row has no name in ${label(names)}`, nameless.line);
  return chosen.map(({ cells }) => cells[names.index]);
}

/** Names that stand side by side, and not in a column. Undefined if the rows are a table. */
function plainList(rows: readonly Row[], reading: Reading): string[] | undefined {
  const [{ cells, line }, ...below] = rows;
  if (below.length === 0 && cells.length > 1) {
    reading.warn(`the one row is read as a list of ${cells.length} names`, line);
    return cells.filter(Boolean);
  }
  const lines = rows.map((row) => row.cells.flatMap((cell) => cell.split(/\s+/)).filter(Boolean));
  if (!lines.flat().every(isDigits)) return undefined;
  const rest = lines.slice(1).flat();
  const startsWithCount = lines[0].length === 1 && rest.length > 1 && Number(lines[0][0]) === rest.length;
  if (lines.every((numbers) => numbers.length === lines[0].length) && rows.length > 1) {
    if (startsWithCount)
      reading.warn(`${rest.length} is read as a terminal; remove it if it counts the others`, line);
    return undefined;
  }
  if (
    rows.some((row) => row.cells.length > 1) &&
    !startsWithCount &&
    lines.every((numbers) => numbers.length <= 2)
  )
    return undefined;
  if (startsWithCount) reading.warn(`${rest.length} is taken for the number of terminals`, line);
  else if (below.length > 0) reading.warn("every number on every line is read as a terminal");
  return startsWithCount ? rest : lines.flat();
}
