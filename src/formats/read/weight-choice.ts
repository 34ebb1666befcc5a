/** Which column or attribute holds the weights. */
import { listed, quoted } from "../../model/errors.js";
import { folded } from "./names.js";
import { isBlank, looksNumeric } from "./numbers.js";
import type { Reading } from "./options.js";

interface Field {
  readonly name: string;
  /** Whether most of its values are numbers. */
  readonly numeric: boolean;
}

/** Names of weights, the likelier first. A unit may follow, as in "length_m". */
const WEIGHT_NAMES = [
  /^(edge ?)?weights?\b/,
  /^(edge ?)?costs?\b/,
  /^(length|len|distance|dist)\b/,
  /^(w|wt|km|met(er|re)s|miles)$/,
];

/** Numbers that are never a cost. */
const IDENTIFIER = /^(|#|no|nr|key|index|row|label|name|(edge|link|object|osm|f|su)? ?id|unnamed 0)$/;

const SCORE = /score|confidence|probab|similar|correl/;

/** A name as lower-case words. */
export function words(name: string): string {
  return folded(name)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(words(name));
}

export function weightRank(name: string): number {
  return WEIGHT_NAMES.findIndex((pattern) => pattern.test(words(name)));
}

export function mostlyNumeric(values: readonly unknown[]): boolean {
  const given = values.filter((value) => !isBlank(value));
  return given.length > 0 && 2 * given.filter(looksNumeric).length >= given.length;
}

/** The position of `name` in `names`, as it is or else in any case; -1 if it is not there. */
export function findName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => folded(other) === folded(name));
}

/** The field that the options name, or the evident one. Undefined if every edge weighs 1. */
export function chooseWeight<Kind extends Field>(
  fields: readonly Kind[],
  reading: Reading,
): Kind | undefined {
  const { weight, unweighted, weightTransform } = reading.options;
  if (unweighted) return undefined;
  const names = fields.map(({ name }) => name);
  if (weight !== undefined) {
    const field = fields[findName(names, weight)];
    if (field) return field;
    const present = names.length > 0 ? `they have ${listed(names)}` : "they have only their ends";
    throw reading.error(
      `the edges have no ${quoted(weight)} to be their weight: ${present}`,
      undefined,
      names,
    );
  }
  const field = guess(fields, reading);
  if (!field) {
    if (weightTransform) throw reading.error("the edges have no scores for --weight-transform");
    reading.warn(
      `the edges have no weights, so each weighs 1${names.length > 0 ? ` (they have ${listed(names, 8)})` : ""}`,
    );
  } else if (folded(field.name) !== "weight") {
    const advice =
      SCORE.test(words(field.name)) && !weightTransform
        ? ", and low is good; --weight-transform turns scores into costs"
        : "";
    reading.warn(`the weight is ${quoted(field.name)}${advice}`);
  }
  return field;
}

function guess<Kind extends Field>(fields: readonly Kind[], reading: Reading): Kind | undefined {
  const only = (candidates: readonly Kind[]): Kind | undefined => {
    if (candidates.length <= 1) return candidates[0];
    const names = candidates.map(({ name }) => name);
    throw reading.error(
      `the weight could be any of ${listed(names)}: name it with --weight, or give --unweighted`,
      undefined,
      names,
    );
  };
  const plain = only(fields.filter(({ name }) => folded(name) === "weight"));
  if (plain) return plain;
  for (const rank of WEIGHT_NAMES.keys()) {
    const field = only(fields.filter(({ name, numeric }) => numeric && weightRank(name) === rank));
    if (field) return field;
  }
  // A field that is named like a weight but holds "5 km" is to be refused, not passed over.
  return (
    fields.find(({ name }) => weightRank(name) >= 0) ??
    only(fields.filter(({ name, numeric }) => numeric && !isIdentifier(name)))
  );
}
