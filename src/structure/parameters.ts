/**
 * Bounds on the structural parameters of one problem. Every upper bound has a witness, and at every pause
 *
 *     K-free treewidth < K-elimination distance ≤ multiway cut + 1 ≤ |K|,   K-free treewidth ≤ treewidth
 *
 * holds for the upper bounds and for the lower ones (given a terminal). So any step may be cut short.
 */
import { range } from "../graph/arrays.js";
import { createProblem, type Problem } from "../problem/problem.js";
import { withinBudget } from "../runtime/tasks.js";
import { FINDER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { findHubCut } from "./compiled.js";
import { type Decomposition, widthOf } from "./decomposition.js";
import { decomposeByForest, type EliminationForest, forestOf, halveByBags } from "./elimination.js";
import { EliminationGame, MAX_GAME_VERTICES } from "./elimination-game.js";
import { findDecomposition } from "./finder.js";
import { boundDepth, boundWidth, contractToTerminals, packTerminalPaths } from "./lower-bounds.js";
import { findMinimumCut } from "./minimum-cut.js";

export class Parameters {
  cut: readonly number[];
  forest: EliminationForest;
  kFree: Decomposition;
  /** A tree decomposition, without free vertices. */
  plain: Decomposition;
  readonly lower = { cut: 0, depth: 0, kFree: 0, plain: 0 };
  /** Treewidth is the K-free treewidth where every vertex is a terminal. */
  private readonly allTerminal: Problem;

  constructor(
    private readonly problem: Problem,
    private readonly work: Work,
  ) {
    const { graph, terminals, isTerminal } = problem;
    const vertices = range(graph.vertexCount);
    const core = Array.from(terminals);
    const parent = new Int32Array(graph.vertexCount).fill(-1);
    for (let i = 1; i < core.length; i++) parent[core[i]] = core[i - 1];
    this.cut = core.slice(1);
    this.forest = { vertices: core, parent, depth: core.length };
    this.kFree = [{ parent: -1, core, free: vertices.filter((vertex) => !isTerminal[vertex]) }];
    this.plain = [{ parent: -1, core: Array.from(vertices), free: [] }];
    this.allTerminal = createProblem(graph, vertices);
    this.raise({});
  }

  /** Quick bounds first. Then the searches that could go on for ever share `effort` ticks. */
  *measure(effort: number): Task {
    const { lower, work } = this;
    const share = effort / 6;
    yield* this.findFirstCut();
    const kFreeTicks = yield* this.ticksOf(this.findKFree(0));
    yield* this.boundByTerminals();
    yield* this.findCut();
    yield* this.findForest();
    yield* withinBudget(this.settleCut(), work, share);
    if (lower.kFree < widthOf(this.kFree) && kFreeTicks < share) yield* this.findKFree(share);
    const plainTicks = yield* this.ticksOf(this.findPlain(0));
    yield* this.boundPlain();
    if (lower.plain < widthOf(this.plain) && plainTicks < share / 2) yield* this.findPlain(share);
    yield* withinBudget(this.settleWidth("kFree"), work, share);
    yield* this.findForest();
    yield* withinBudget(this.settleDepth(), work, share);
    yield* withinBudget(this.settleWidth("plain"), work, share);
  }

  *findFirstCut(): Task {
    yield* withinBudget(this.findCut(), this.work, FINDER.firstCutScans * this.problem.graph.size);
  }

  private *findCut(): Task {
    yield* this.offerCut(yield* findHubCut(this.problem, this.work));
  }

  *findKFree(effort: number): Task {
    this.offerDecomposition(yield* findDecomposition(this.problem, this.work, { pockets: true, effort }));
  }

  *findPlain(effort: number): Task {
    this.offerDecomposition(yield* findDecomposition(this.problem, this.work, { pockets: false, effort }));
  }

  private *findForest(): Task {
    yield* this.offerPriority(yield* halveByBags(this.problem, this.kFree, this.work));
  }

  private *boundByTerminals(): Task {
    const { problem, work } = this;
    const minor = yield* contractToTerminals(problem, work);
    this.raise({ depth: boundDepth(minor) });
    this.raise({ kFree: yield* boundWidth(minor, work) });
    const nothing = new Uint8Array(problem.graph.vertexCount);
    this.raise({ cut: yield* packTerminalPaths(problem, nothing, this.cut.length - 1, work) });
  }

  private *boundPlain(): Task {
    this.raise({
      plain: yield* boundWidth(yield* contractToTerminals(this.allTerminal, this.work), this.work),
    });
  }

  private *settleCut(): Task {
    if (this.lower.cut === this.cut.length) return;
    const cut = yield* findMinimumCut(this.problem, this.cut.length - 1, this.work, (size) =>
      this.raise({ cut: size }),
    );
    if (cut) yield* this.offerCut(cut);
  }

  private *settleDepth(): Task {
    const game = new EliminationGame(this.problem, "depth", this.work);
    while (this.isSmall && this.lower.depth < this.forest.depth) {
      const priority = yield* game.play(this.lower.depth);
      if (priority) yield* this.offerPriority(priority);
      else this.raise({ depth: this.lower.depth + 1 });
    }
  }

  private *settleWidth(which: "kFree" | "plain"): Task {
    const problem = which === "kFree" ? this.problem : this.allTerminal;
    const game = new EliminationGame(problem, "bag size", this.work);
    while (this.isSmall && this.lower[which] < widthOf(this[which])) {
      const priority = yield* game.play(this.lower[which] + 1);
      if (!priority) this.raise({ [which]: this.lower[which] + 1 });
      else this.offerDecomposition(yield* decomposeByForest(problem, forestOf(problem, priority), this.work));
    }
  }

  /** With its free vertices counted, it is also a tree decomposition. */
  offerDecomposition(decomposition: Decomposition): void {
    if (widthOf(decomposition) < widthOf(this.kFree)) this.kFree = decomposition;
    const width = widthOf(this.plain);
    if (decomposition.some(({ core, free }) => core.length + free.length > width)) return;
    this.plain = decomposition.map(({ parent, core, free }) => ({
      parent,
      core: [...core, ...free],
      free: [],
    }));
  }

  private *ticksOf(task: Task): Task<number> {
    const start = this.work.done;
    yield* task;
    return this.work.done - start;
  }

  private get isSmall(): boolean {
    return this.problem.graph.vertexCount <= MAX_GAME_VERTICES;
  }

  private *offerCut(cut: readonly number[]): Task {
    yield* this.offerPriority(cut);
    if (cut.length < this.cut.length) this.cut = cut;
  }

  private *offerPriority(priority: readonly number[]): Task {
    const forest = forestOf(this.problem, priority);
    if (forest.depth <= widthOf(this.kFree))
      this.offerDecomposition(yield* decomposeByForest(this.problem, forest, this.work));
    if (forest.depth < this.forest.depth) this.forest = forest;
  }

  private raise({ cut = 0, depth = 0, kFree = 0, plain = 0 }): void {
    const { lower } = this;
    lower.kFree = Math.max(lower.kFree, kFree);
    lower.plain = Math.max(lower.plain, plain, lower.kFree);
    lower.depth = Math.max(lower.depth, depth, this.problem.terminals.length > 0 ? lower.kFree + 1 : 0);
    lower.cut = Math.max(lower.cut, cut, lower.depth - 1);
  }
}
