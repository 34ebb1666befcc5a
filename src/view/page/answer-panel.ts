/** Runs the solver, and shows how far it has come and what it found. */

import type { Solution } from "../../model/solution.js";
import { percent, stopCause } from "../../model/wording.js";
import type { Algorithm, Progress } from "../../solve/options.js";
import { treeSize, verdict } from "../wording.js";
import { byId, create, isTicked } from "./dom.js";
import { clearError, showError } from "./messages.js";
import { BoundsPlot } from "./plot.js";
import type { Solver } from "./solver.js";

/** The extension of a download, where it is not the format's name. */
const EXTENSIONS: Readonly<Record<string, string>> = { text: "txt", pace: "ost", "node-link": "json" };

/** The milliseconds between redraws of the plot while neither bound changes. */
const TICK_MS = 500;

export class AnswerPanel {
  private readonly plot = new BoundsPlot();
  private solution: Solution | undefined;
  /** Counts runs, so that the answer to an earlier question is never shown. */
  private run = 0;
  private running = false;

  constructor(
    private readonly solver: Solver,
    formats: readonly string[],
    private readonly onTree: (edges: readonly number[]) => void,
  ) {
    byId("format").replaceChildren(...formats.map((name) => new Option(name, name, false, name === "json")));
    byId("stop").onclick = () => solver.call("stop");
    byId("download").onclick = () => this.download().catch(showError);
  }

  async solve(terminals: readonly number[]): Promise<void> {
    const run = ++this.run;
    this.solver.onProgress = () => {};
    this.solution = undefined;
    this.onTree([]);
    this.plot.clear();
    clearError();
    if (terminals.length === 0) {
      this.show("No terminals yet", "Click the vertices to join, or find them by name.", false);
      return this.solver.call("stop");
    }
    this.show("Solving…", "", true);
    try {
      // Once this returns, no more progress reports of the previous run can arrive.
      await this.solver.call("stop");
      if (run !== this.run) return;
      const started = performance.now();
      const elapsed = (): number => (performance.now() - started) / 1000;
      this.solver.onProgress = (progress) => this.showProgress(progress);
      const clock = setInterval(() => {
        if (run === this.run && this.running) this.plot.extendTo(elapsed());
        else clearInterval(clock);
      }, TICK_MS);
      const solution = await this.solver.call("solve", terminals, {
        algorithm: byId<HTMLSelectElement>("algorithm").value as Algorithm,
        reduce: isTicked("reduce"),
        forest: isTicked("forest"),
        leaves: isTicked("leaves"),
      });
      if (run === this.run) this.showSolution(solution, elapsed());
    } catch (error) {
      if (run !== this.run) return;
      this.show("No tree", "", false);
      showError(error);
    }
  }

  close(): void {
    this.run++;
  }

  private showProgress(progress: Progress): void {
    this.plot.add(progress);
    byId("detail").textContent =
      `${progress.stage}; gap ${percent(progress.gap)}. Stop shows the best tree so far.`;
  }

  private showSolution(solution: Solution, seconds: number): void {
    const { edges, stoppedBy } = solution;
    this.solution = solution;
    this.plot.add({ ...solution, seconds });
    const why = stoppedBy === "memory-limit" ? ` No proof, as ${stopCause(solution)}.` : "";
    this.show(verdict(solution), `${treeSize(solution)}.${why}`, false);
    this.onTree(edges.map(({ index }) => index));
  }

  private show(status: string, detail: string, running: boolean): void {
    this.running = running;
    byId("status").textContent = status;
    byId("detail").textContent = detail;
    byId<HTMLButtonElement>("stop").disabled = !running;
    byId<HTMLButtonElement>("download").disabled = !this.solution;
  }

  private async download(): Promise<void> {
    if (!this.solution) return;
    const format = byId<HTMLSelectElement>("format").value;
    const href = URL.createObjectURL(
      new Blob([(await this.solver.call("write", this.solution, format)) as BlobPart]),
    );
    create("a", { href, download: `tree.${EXTENSIONS[format] ?? format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
