/** A table holds only text. Formats that have numbers get its numeric columns as numbers. */
import { attribute, attributeNames, setAttribute } from "../../model/attributes.js";
import { type Attributes, type Network, userWeight } from "../../model/network.js";
import type { Solution } from "../../model/solution.js";
import { isLongInteger, parseReal } from "../read/text/values.js";

/** How many rows besides the tree's decide a column's type, so that trees of one table agree on it. */
const SAMPLE = 1000;

/** How R, spreadsheets and databases write a missing number. */
const MISSING = /^(|na|n\/a|#n\/a|<na>|null|none|-|\\N)$/i;

/** Codes such as "007" and "+4930" would lose a character as numbers. */
const CODE = /^(-?0\d|\+\d+$)/;

type Parser = (text: string) => number | undefined;

const withPoint: Parser = (text) => (CODE.test(text) || isLongInteger(text) ? undefined : parseReal(text));

const withComma: Parser = (text) => (text.includes(".") ? undefined : withPoint(text.replace(",", ".")));

/** The network, with numbers in the numeric columns of its edges. */
export function withTypedColumns(network: Network, { edges }: Pick<Solution, "edges">): Network {
  const { edgeAttributes, declaredTypes, source } = network;
  if (declaredTypes || !edgeAttributes) return network;
  const sampled = Array.from({ length: Math.min(SAMPLE, source.length) }, (_, edge) => edge);
  const chosen = [...sampled, ...edges.map(({ index }) => index)];
  const rows = chosen.map((edge) => edgeAttributes(edge));
  const hasDecimalCommas = rows.some((row, i) =>
    Object.values(row).some(
      (cell) => /,/.test(`${cell}`) && withComma(`${cell}`) === userWeight(network, chosen[i]),
    ),
  );
  const parsers = new Map<string, Parser | undefined>();
  const types = new Map<string, string>();
  for (const name of attributeNames(rows)) {
    const cells = rows.map((row) => String(attribute(row, name) ?? "")).filter((text) => !MISSING.test(text));
    const fits = (parse: Parser): boolean =>
      cells.length > 0 && cells.every((text) => parse(text) !== undefined);
    parsers.set(name, [hasDecimalCommas ? withComma : withPoint].find(fits));
    if (parsers.get(name) && cells.some((text) => /\D/.test(text.slice(1)))) types.set(name, "double");
  }
  const typed = (edge: number): Attributes => {
    const attributes = {};
    for (const [name, value] of Object.entries(edgeAttributes(edge))) {
      const parse = parsers.get(name);
      setAttribute(attributes, name, parse ? parse(String(value)) : value);
    }
    return attributes;
  };
  return { ...network, edgeAttributes: typed, declaredTypes: { edge: types } };
}
