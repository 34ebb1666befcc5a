/** One open graph. It owns the set of terminals, and tells the picture and the panels when that changes. */
import { graphSize } from "../wording.js";
import { AnswerPanel } from "./answer-panel.js";
import { byId, isTicked } from "./dom.js";
import { GraphMap } from "./map.js";
import { showError, showWarning } from "./messages.js";
import type { Drawing, Opened } from "./protocol.js";
import type { Solver } from "./solver.js";
import { StructurePanel } from "./structure-panel.js";
import { VertexList } from "./vertex-list.js";

/** With more edges for each vertex than this, a plain layout crowds the tree into the middle. */
const DENSE = 5;

function isHairball({ computed, source, names }: Drawing): boolean {
  return computed && source.length > DENSE * names.length;
}

export class Workspace {
  private drawing: Drawing;
  private terminals = new Set<number>();
  private tree: readonly number[] = [];
  /** Whether the next tree may move the vertices: not after a click, when the user would lose their place. */
  private arrangeNext = true;
  /** Undefined in a browser without WebGL, where all else still works. */
  private map: GraphMap | undefined;
  private readonly list: VertexList;
  private readonly answer: AnswerPanel;
  private readonly structure: StructurePanel;

  constructor(
    private readonly solver: Solver,
    { drawing, terminals, formats }: Opened,
  ) {
    this.drawing = drawing;
    this.list = new VertexList(drawing.names, {
      toggle: (vertex) => this.toggle(vertex),
      goTo: (vertex) => this.map?.goTo(vertex),
    });
    this.answer = new AnswerPanel(solver, formats, (tree) => {
      this.tree = tree;
      this.map?.mark({ tree });
      if (tree.length > 0 && this.arrangeNext && isHairball(drawing)) this.arrange().catch(showError);
      if (tree.length > 0) this.arrangeNext = false;
    });
    this.structure = new StructurePanel(
      solver,
      () => this.drawing.points,
      (marks) => this.map?.mark(marks),
    );
    byId("size").textContent = graphSize(drawing.names.length, drawing.source.length);
    byId("clear").onclick = () => this.setTerminals([]);
    byId("use-names").onclick = () => this.useNames().catch(showError);
    byId("solver").onchange = () => this.answer.solve([...this.terminals]);
    byId("arrange").hidden = !drawing.computed;
    byId("arrange").ariaBusy = "false";
    byId("arrange").onclick = () => this.arrange().catch(showError);
    this.setTerminals(terminals);
    this.createMap();
  }

  close(): void {
    this.answer.close();
    this.map?.close();
  }

  private createMap(): void {
    this.map?.close();
    this.map = undefined;
    try {
      this.map = new GraphMap(this.drawing, (vertex) => this.toggle(vertex));
      this.map.mark({ terminals: [...this.terminals], tree: this.tree });
    } catch (error) {
      showWarning(`the graph cannot be drawn without WebGL; download the answer as svg to see it (${error})`);
    }
  }

  private toggle(vertex: number): void {
    this.arrangeNext = false;
    if (!this.terminals.delete(vertex)) this.terminals.add(vertex);
    this.setTerminals([...this.terminals]);
  }

  private setTerminals(terminals: readonly number[]): void {
    this.terminals = new Set(terminals);
    this.list.show(this.terminals);
    this.map?.mark({ terminals });
    this.answer.solve(terminals);
    this.structure.setTerminals(terminals);
  }

  private async useNames(): Promise<void> {
    this.arrangeNext = true;
    const text = byId<HTMLTextAreaElement>("names").value.trim();
    const names = text.split(text.includes("\n") ? "\n" : ",").map((name) => name.trim());
    this.setTerminals(
      await this.solver.call("findVertices", names.filter(Boolean), isTicked("skip-missing")),
    );
  }

  private async arrange(): Promise<void> {
    const button = byId<HTMLButtonElement>("arrange");
    if (button.ariaBusy === "true") return;
    button.ariaBusy = "true";
    try {
      this.drawing = { ...this.drawing, points: await this.solver.call("layOutAround", this.tree) };
    } finally {
      button.ariaBusy = "false";
    }
    this.createMap();
    this.map?.fitTree();
    this.structure.refresh();
  }
}
