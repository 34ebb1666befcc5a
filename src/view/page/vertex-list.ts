/** The list beside the picture: the vertices that match the search, or else the terminals. */
import { counted } from "../../model/wording.js";
import { byId, create } from "./dom.js";

const MOST_ROWS = 100;

interface Actions {
  setTerminal(vertex: number, isTerminal: boolean): void;
  goTo(vertex: number): void;
}

/** Letters that have no accent to strip, as people type them without. */
const PLAIN: Readonly<Record<string, string>> = { ß: "ss", ø: "o", ł: "l", đ: "d", æ: "ae", œ: "oe", ı: "i" };

function withoutAccents(text: string): string {
  const lowered = text.toLowerCase();
  if (!/[^ -~]/.test(lowered)) return lowered;
  return lowered.normalize("NFKD").replace(/\p{M}|[ßøłđæœı]/gu, (letter) => PLAIN[letter] ?? "");
}

export class VertexList {
  private readonly search = byId<HTMLInputElement>("search");
  private readonly lowered: readonly string[];
  private terminals: ReadonlySet<number> = new Set();
  private listed: readonly number[] = [];
  /** The rows while there is no search. */
  private rows: readonly number[] = [];

  constructor(
    private readonly names: readonly string[],
    private readonly actions: Actions,
  ) {
    this.lowered = names.map(withoutAccents);
    this.search.oninput = () => this.render();
    this.search.onkeydown = ({ key }) => {
      if (key !== "Enter" || this.listed.length === 0) return;
      actions.goTo(this.listed[0]);
      byId("map").focus();
    };
    // The second click of a double click would take back the first.
    byId("vertices").onclick = (event) => {
      if (event.detail > 1) event.preventDefault();
    };
  }

  /** A vertex for which `isKept` holds keeps its row, so that the rows below do not move under the pointer. */
  show(terminals: readonly number[], isKept: (vertex: number) => boolean): void {
    this.terminals = new Set(terminals);
    const kept = this.rows.filter(isKept);
    const staying = this.rows.filter((vertex) => this.terminals.has(vertex) || isKept(vertex));
    this.rows = kept.length > 0 ? [...new Set([...staying, ...terminals])] : terminals;
    this.render();
  }

  private render(): void {
    const query = this.search.value.trim();
    const found = query ? this.matches(query) : this.rows;
    const list = byId("vertices");
    const focused = [...list.children].findIndex((row) => row.contains(document.activeElement));
    this.listed = found.slice(0, MOST_ROWS);
    list.replaceChildren(...this.listed.map((vertex) => this.row(vertex)));
    // Keep the keyboard focus on the same row of the list.
    if (focused >= 0)
      ((list.children[focused] ?? list.lastChild)?.querySelector("input") ?? this.search).focus();
    const total = query
      ? counted(found.length, "match", "matches")
      : counted(this.terminals.size, "terminal");
    byId("listed").textContent =
      found.length > MOST_ROWS ? `${total}; the first ${MOST_ROWS} are listed` : total;
  }

  /**
   * Returns the vertices whose names match: exact matches first, then those in another case, then prefixes, then
   * substrings.
   */
  private matches(query: string): number[] {
    const lowered = withoutAccents(query);
    const ranks: number[][] = [[], [], [], []];
    this.lowered.forEach((name, vertex) => {
      const place = name.indexOf(lowered);
      if (place < 0) return;
      ranks[this.names[vertex] === query ? 0 : name === lowered ? 1 : place === 0 ? 2 : 3].push(vertex);
    });
    return ranks.flat();
  }

  private row(vertex: number): HTMLElement {
    const name = this.names[vertex];
    const box: HTMLInputElement = create("input", {
      type: "checkbox",
      checked: this.terminals.has(vertex),
      onchange: () => this.actions.setTerminal(vertex, box.checked),
    });
    const show = create(
      "button",
      { ariaLabel: `Show ${name}`, onclick: () => this.actions.goTo(vertex) },
      "Show",
    );
    return create("li", {}, create("label", { title: name }, box, name), show);
  }
}
