/** The form for how to read a file. Its fields are named after the command's flags, which error messages mention. */

import type { ProblemOptions } from "../../api/problem-options.js";
import {
  DECIMAL_MARKS,
  HEADER_CHOICES,
  INPUT_FORMATS,
  PLACEHOLDER_CHOICES,
  WEIGHT_TRANSFORMS,
} from "../../formats/read/options.js";
import { CONNECTIONS } from "../../model/sites.js";
import { byId, create } from "./dom.js";
import type { FileOptions } from "./protocol.js";

/** The page does not take these. */
type Variants = keyof ProblemOptions | "directed" | "forbid" | "require";

type Key = Exclude<
  keyof FileOptions,
  "name" | "terminals" | "terminalPoints" | "rootPoint" | "forest" | "leaves" | Variants
>;

const KINDS: Record<Key, "text" | "number" | "checkbox" | readonly string[]> = {
  inputFormat: INPUT_FORMATS,
  weight: "text",
  weightTransform: WEIGHT_TRANSFORMS,
  weightFormula: "text",
  unweighted: "checkbox",
  undirected: "checkbox",
  sheet: "text",
  layer: "text",
  snap: "number",
  joinCrossings: "checkbox",
  connect: CONNECTIONS,
  candidates: "number",
  maxDistance: "number",
  header: HEADER_CHOICES,
  placeholders: PLACEHOLDER_CHOICES,
  source: "text",
  target: "text",
  decimalMark: DECIMAL_MARKS,
  encoding: "text",
  terminalAttribute: "text",
  skipMissing: "checkbox",
};

const fields = Object.entries(KINDS).map(([key, kind]) => {
  const field =
    typeof kind === "string"
      ? create("input", { type: kind, ...(kind === "number" && { min: "0", step: "any" }) })
      : create("select", {}, ...["", ...kind].map((choice) => new Option(choice)));
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  byId("reading-fields").append(create("label", {}, flag, field));
  return [key as Key, field] as const;
});

function isSwitch(
  field: HTMLInputElement | HTMLSelectElement,
): field is HTMLInputElement & { type: "checkbox" } {
  return field.type === "checkbox";
}

export function showReadingOptions(options: FileOptions): void {
  for (const [key, field] of fields) {
    if (isSwitch(field)) field.checked = options[key] === true;
    else field.value = String(options[key] ?? "");
  }
}

function contentOf(field: HTMLInputElement | HTMLSelectElement): boolean | number | string {
  if (field.type === "number") return Number(field.value);
  return isSwitch(field) ? field.checked : field.value;
}

/** An empty field gives undefined. */
export function readingOptions(): FileOptions {
  return Object.fromEntries(fields.map(([key, field]) => [key, contentOf(field) || undefined]));
}
