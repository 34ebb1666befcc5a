/** The list beside the picture: the vertices that match the search, or else the terminals. */
import { counted } from "../../model/wording.js";
import { byId, create } from "./dom.js";

const MOST_ROWS = 100;

interface Actions {
  toggle(vertex: number): void;
  goTo(vertex: number): void;
}

export class VertexList {
  private readonly search = byId<HTMLInputElement>("search");
  private readonly lowered: readonly string[];
  private terminals: ReadonlySet<number> = new Set();
  private listed: readonly number[] = [];

  constructor(
    private readonly names: readonly string[],
    private readonly actions: Actions,
  ) {
    this.lowered = names.map((name) => name.toLowerCase());
    this.search.value = "";
    this.search.oninput = () => this.show(this.terminals);
    this.search.onkeydown = ({ key }) => {
      if (key === "Enter" && this.listed.length > 0) actions.goTo(this.listed[0]);
    };
  }

  show(terminals: ReadonlySet<number>): void {
    this.terminals = terminals;
    const query = this.search.value.trim();
    const found = query ? this.matches(query) : [...terminals];
    const list = byId("vertices");
    const focused = [...list.children].findIndex((row) => row.contains(document.activeElement));
    this.listed = found.slice(0, MOST_ROWS);
    list.replaceChildren(...this.listed.map((vertex) => this.row(vertex)));
    // Keep the keyboard focus on the same row of the list.
    if (focused >= 0)
      ((list.children[focused] ?? list.lastChild)?.querySelector("input") ?? this.search).focus();
    const total = query ? counted(found.length, "match", "matches") : counted(found.length, "terminal");
    byId("listed").textContent =
      found.length > MOST_ROWS ? `${total}; the first ${MOST_ROWS} are listed` : total;
  }

  /**
   * Returns the vertices whose names match: exact matches first, then those in another case, then prefixes, then
   * substrings.
   */
  private matches(query: string): number[] {
    const lowered = query.toLowerCase();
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
    const box = create("input", {
      type: "checkbox",
      checked: this.terminals.has(vertex),
      onchange: () => this.actions.toggle(vertex),
    });
    const show = create(
      "button",
      { ariaLabel: `Show ${name}`, onclick: () => this.actions.goTo(vertex) },
      "Show",
    );
    return create("li", {}, create("label", { title: name }, box, name), show);
  }
}
