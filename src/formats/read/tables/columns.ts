/** Which columns of a table hold the ends of its edges, and which one an option means. */

import { listed, quoted } from "../../../model/errors.js";
import type { Reading } from "../options.js";
import { findName, isIdentifier, weightRank } from "../weight-choice.js";
import { namedEnds, pairedEnds } from "./end-names.js";
import type { Layout } from "./layout.js";

/** The column that an option names, by its heading or its number. */
export function columnNamed(
  { columns, hasHeader }: Layout,
  name: string,
  option: string,
  reading: Reading,
): number {
  const column = findName(columns, name);
  if (column >= 0) return column;
  if (/^[1-9]\d*$/.test(name) && Number(name) <= columns.length) return Number(name) - 1;
  const present = hasHeader
    ? `the columns are ${listed(columns)}`
    : `without a header, give a number from 1 to ${columns.length}`;
  throw reading.error(`there is no column ${quoted(name)} for ${option}: ${present}`, undefined, columns);
}

export function findEnds(layout: Layout, reading: Reading): readonly [source: number, target: number] {
  const { columns, hasHeader, sample } = layout;
  const { source, target, weight } = reading.options;
  const named = hasHeader ? (namedEnds(columns) ?? pairedEnds(columns)) : undefined;
  const [givenSource, givenTarget, givenWeight] = Object.entries({ source, target, weight }).map(
    ([option, name]) => (name === undefined ? undefined : columnNamed(layout, name, `--${option}`, reading)),
  );
  const used = [...columns.keys()].filter(
    (column) => sample.length === 0 || sample.some(({ cells }) => cells[column]),
  );
  const likely = used.filter(
    (column) => !hasHeader || !(isIdentifier(columns[column]) || weightRank(columns[column]) >= 0),
  );
  const free = (named ?? (likely.length > 1 ? likely : used)).filter(
    (column) => ![givenSource, givenTarget, givenWeight].includes(column),
  );
  const ends = [givenSource ?? free.shift(), givenTarget ?? free.pop()];
  if (!named && givenTarget === undefined) ends[1] = free[0] ?? ends[1];
  const [from, to] = ends;
  if (from === undefined || to === undefined || from === to || givenWeight === from || givenWeight === to)
    throw reading.error(
      "an edge needs two columns for its ends, apart from its weight; --source and --target name them",
    );
  if (hasHeader && !named && (source === undefined || target === undefined))
    reading.warn(
      `the ends of the edges are ${quoted(columns[from])} and ${quoted(columns[to])}; --source and --target name others`,
    );
  return [from, to];
}
