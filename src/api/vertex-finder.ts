/** Finding a vertex by what a user calls it. */

import { folded } from "../formats/read/names.js";
import { floatAsDigits } from "../formats/read/numbers.js";
import { InputError, listed, quoted, type VertexName } from "../model/errors.js";
import type { Network } from "../model/network.js";

/** Beyond this many vertices, only ids and labels as they stand are looked for: the rest would take seconds. */
const LOOSE_SEARCH = 1_000_000;

export class VertexFinder {
  private byAlias: Map<string, number[]> | undefined;
  private bySpelling: Map<string, number[]> | undefined;
  private hasSpacedNames: boolean | undefined;

  constructor(
    private readonly network: Network,
    private readonly onWarning?: (message: string) => void,
  ) {}

  /** By id, else by label, else by either in another case or spacing, or 2 for 2.0. -1 if nothing fits. */
  find(name: VertexName): number {
    const { network } = this;
    const vertex = network.vertexNamed(name);
    if (vertex >= 0) return vertex;
    this.byAlias ??= this.index((vertex) => network.aliasesOf?.(vertex) ?? []);
    const labelled = this.byAlias.get(String(name));
    if (labelled) return this.only(name, labelled);
    if (network.vertexCount > LOOSE_SEARCH) return -1;
    this.bySpelling ??= this.index((vertex) => this.namesOf(vertex).map(looseSpelling));
    const alike = this.bySpelling.get(looseSpelling(name));
    if (!alike) return -1;
    const found = this.only(name, alike);
    this.onWarning?.(`the terminal ${quoted(name)} is taken for ${quoted(network.nameOf(found))}`);
    return found;
  }

  /** The words of an unknown name, if they are a list of vertices that was typed with spaces or semicolons. */
  split(name: VertexName): string[] | undefined {
    const { network } = this;
    const parts = String(name)
      .trim()
      .split(/[\s,;]+/)
      .filter(Boolean);
    if (parts.length < 2) return undefined;
    const known = parts.filter((part) => network.vertexNamed(part) >= 0 || this.byAlias?.has(part));
    if (known.length < 2 || (known.length < parts.length && parts.length < 4)) return undefined;
    // Where names have spaces, "New York" is more likely one unknown name than two known ones.
    this.hasSpacedNames ??= Array.from({ length: Math.min(network.vertexCount, LOOSE_SEARCH) }).some(
      (_, vertex) => String(network.nameOf(vertex)).includes(" "),
    );
    if (this.hasSpacedNames) return undefined;
    this.onWarning?.(`${quoted(name)} is read as ${parts.length} terminals`);
    return parts;
  }

  /** The name or label that is the fewest typos away, if they are few for its length. */
  suggest(name: VertexName): string | undefined {
    const typed = folded(name);
    if (this.network.vertexCount > LOOSE_SEARCH || typed.length > 100 || /^\d{0,4}$/.test(typed))
      return undefined;
    let best: string | undefined;
    let least = Math.min(2, Math.floor(typed.length / 3)) + 1;
    for (let vertex = 0; vertex < this.network.vertexCount && least > 1; vertex++) {
      for (const other of this.namesOf(vertex)) {
        const count =
          Math.abs(other.length - typed.length) < least ? typos(typed, other.toLowerCase(), least) : least;
        if (count < least) [best, least] = [other, count];
      }
    }
    return best;
  }

  private namesOf(vertex: number): string[] {
    return [String(this.network.nameOf(vertex)), ...(this.network.aliasesOf?.(vertex) ?? [])];
  }

  private index(keysOf: (vertex: number) => readonly string[]): Map<string, number[]> {
    const index = new Map<string, number[]>();
    for (let vertex = 0; vertex < this.network.vertexCount; vertex++) {
      for (const key of keysOf(vertex)) {
        const holders = index.get(key);
        if (!holders) index.set(key, [vertex]);
        else if (holders.at(-1) !== vertex) holders.push(vertex);
      }
    }
    return index;
  }

  private only(name: VertexName, vertices: readonly number[]): number {
    if (vertices.length === 1) return vertices[0];
    const ids = listed(vertices.map((vertex) => this.network.nameOf(vertex)));
    throw new InputError(`the terminal ${quoted(name)} could be any of ${ids}: give one of these ids`, {
      file: this.network.file,
      names: [name],
    });
  }
}

function looseSpelling(name: VertexName): string {
  const text = folded(name);
  return floatAsDigits(text) ?? text;
}

/** Letters added, dropped, changed or swapped to make `b` of `a`; at most `cap`. */
export function typos(a: string, b: string, cap: number): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === a.length || at === b.length) return Math.min(cap, Math.abs(a.length - b.length));
  if (cap <= 1) return cap;
  const rest = (inA: number, inB: number): number => typos(a.slice(at + inA), b.slice(at + inB), cap - 1);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at];
  return 1 + Math.min(rest(1, 1), rest(1, 0), rest(0, 1), swapped ? rest(2, 2) : cap);
}
