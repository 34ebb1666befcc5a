/** The fields for the command's flags. They hold no state: they show the question's options, and report changes. */
import {
  DECIMAL_MARKS,
  HEADER_CHOICES,
  INPUT_FORMATS,
  PLACEHOLDER_CHOICES,
  WEIGHT_TRANSFORMS,
} from "../../formats/read/options.js";
import { CONNECTIONS } from "../../model/sites.js";
import { ALGORITHMS } from "../../solve/options.js";
import { byId, create } from "./dom.js";
import type { Options } from "./question.js";

/** The other options come from files. */
type Key = Exclude<
  keyof Options,
  "name" | "terminals" | "terminalPoints" | "rootPoint" | "prizes" | "groups" | "origins"
>;
type Place = "reading" | "weights" | "terminal" | "list" | "prize" | "tree" | "map" | "solver";
type Kind = "text" | "number" | "checkbox" | readonly string[];

const FIELDS: Record<Key, readonly [place: Place, label: string, kind: Kind]> = {
  inputFormat: ["reading", "Format", INPUT_FORMATS],
  weight: ["reading", "Column of weights", "text"],
  source: ["reading", "Column of first ends", "text"],
  target: ["reading", "Column of other ends", "text"],
  header: ["reading", "First row is a header", HEADER_CHOICES],
  placeholders: ["reading", "Ends such as NA", PLACEHOLDER_CHOICES],
  sheet: ["reading", "Sheet", "text"],
  layer: ["reading", "Layer", "text"],
  decimalMark: ["reading", "Decimal mark", DECIMAL_MARKS],
  encoding: ["reading", "Text encoding", "text"],
  undirected: ["reading", "Ignore directions", "checkbox"],
  weightFormula: ["weights", "Formula for weights", "text"],
  weightTransform: ["weights", "Turn scores into costs", WEIGHT_TRANSFORMS],
  unweighted: ["weights", "Every edge weighs 1", "checkbox"],
  hubPenalty: ["weights", "Penalty at hubs", "number"],
  vertexWeight: ["weights", "Attribute of vertex weights", "text"],
  forbid: ["weights", "Forbid edges where", "text"],
  require: ["weights", "Require edges where", "text"],
  skipMissing: ["terminal", "Skip unknown names", "checkbox"],
  terminalsColumn: ["list", "Column of names", "text"],
  terminalsSheet: ["list", "Sheet", "text"],
  terminalsLayer: ["list", "Layer", "text"],
  terminalAttribute: ["list", "Vertices with attribute", "text"],
  prizeFactor: ["prize", "Multiply prizes by", "number"],
  prizeAttribute: ["prize", "Attribute of prizes", "text"],
  prizesColumn: ["prize", "Column of prizes", "text"],
  maximize: ["prize", "Maximise the profit", "checkbox"],
  root: ["tree", "Root", "text"],
  directed: ["tree", "Follow directions", "checkbox"],
  leaves: ["tree", "Terminals are leaves", "checkbox"],
  forest: ["tree", "A tree in each component", "checkbox"],
  treeCost: ["tree", "Many trees, each costing", "number"],
  connect: ["map", "Connect places by", CONNECTIONS],
  candidates: ["map", "Streets to choose from", "number"],
  maxDistance: ["map", "Longest connection, m", "number"],
  snap: ["map", "Close gaps up to, m", "number"],
  joinCrossings: ["map", "Join lines that cross", "checkbox"],
  rootLayer: ["map", "Layer of the source", "text"],
  algorithm: ["solver", "Algorithm", ALGORITHMS.filter((name) => name !== "auto")],
  noReduce: ["solver", "Skip the reductions", "checkbox"],
};

type Field = HTMLInputElement | HTMLSelectElement;

function contentOf(field: Field): boolean | number | string | undefined {
  if (field.type === "checkbox") return (field as HTMLInputElement).checked || undefined;
  if (field.value.trim() === "") return undefined;
  return field.type === "number" ? Number(field.value) : field.value;
}

export class OptionFields {
  private readonly fields = new Map<Key, Field>();
  private shown: Options = {};

  constructor(onChange: (changes: Options) => void) {
    for (const [key, [place, label, kind]] of Object.entries(FIELDS)) {
      const id = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const field: Field =
        typeof kind === "string"
          ? create("input", { id, type: kind, ...(kind === "number" && { min: "0", step: "any" }) })
          : create("select", { id }, new Option("automatic", ""), ...kind.map((name) => new Option(name)));
      field.onchange = () => onChange({ [key]: contentOf(field) });
      const caption = create("span", {}, label, " ", create("code", {}, `--${id}`));
      byId(`${place}-fields`).append(create("label", { className: "field" }, caption, field));
      this.fields.set(key as Key, field);
    }
  }

  /** With `keepTyping`, a field whose option has not changed keeps what the user is typing into it. */
  show(options: Options, keepTyping: boolean): void {
    for (const [key, field] of this.fields) {
      if (keepTyping && field === document.activeElement && options[key] === this.shown[key]) continue;
      if (field.type === "checkbox") (field as HTMLInputElement).checked = options[key] === true;
      else field.value = String(options[key] ?? "");
    }
    this.shown = options;
  }

  /** Unfolds the fields whose flags a message names. */
  reveal(message: string): void {
    const flags: readonly string[] = message.match(/--[a-z-]+/g) ?? [];
    for (const field of this.fields.values())
      if (flags.includes(`--${field.id}`)) field.closest("details")?.setAttribute("open", "");
  }
}
