/** What a helper thread does with its orders. */
import { Incumbent } from "../../bounds/incumbent.js";
import { weighPockets } from "../../engines/compiled.js";
import type { PocketJob } from "../../engines/engine.js";
import { ENGINES } from "../../engines/index.js";
import { buildGraph } from "../../graph/compiled.js";
import { createProblem } from "../../graph/problem.js";
import { Random } from "../../graph/random.js";
import { drive } from "../../graph/tasks.js";
import { type Task, Work } from "../../graph/work.js";
import { search } from "../portfolio.js";
import { type Bounds, type Order, type Report, ROUND, type RoundReport, type Search } from "./messages.js";

/** A helper's work in a round, as a share of the main thread's. It starts cold, and must not keep that one waiting. */
const PACE = 0.8;

/** Returns the function that carries out orders. It must finish one before it gets the next. */
export function createHelper(): (order: Order) => Promise<Report> {
  let shift: Shift | undefined;
  return async (order) => {
    if (order.kind === "pockets") return weigh(order.job);
    if (order.search) {
      shift?.end();
      shift = new Shift(order.search);
    }
    return (shift as Shift).round(order.bounds);
  };
}

async function weigh({ graph, pockets, first, end }: PocketJob): Promise<Float64Array> {
  return (await drive(weighPockets(graph, pockets, first, end, new Work()), () => false)) as Float64Array;
}

class Shift {
  private readonly work = new Work();
  private readonly incumbent: Incumbent;
  private task: Task | undefined;
  private known = { upper: Infinity, lower: 0 };
  private roundEnd = 0;
  private isDone = false;

  constructor(private readonly brief: Search) {
    this.incumbent = new Incumbent(createProblem(buildGraph(brief.vertexCount, brief), brief.terminals), {
      cutoff: () => this.known.upper,
      floor: () => this.known.lower,
      improved: () => {},
      raised: () => {},
    });
  }

  async round(bounds: Bounds): Promise<RoundReport> {
    const { incumbent, work, brief } = this;
    this.known = bounds;
    if (bounds.tree) incumbent.offer(bounds.tree);
    const before = incumbent.tree;
    this.task ??= search(incumbent, {
      ...brief,
      work,
      search,
      hints: {},
      random: new Random(brief.seed),
      engine: ENGINES.find(({ name }) => name === brief.algorithm),
    });
    for (this.roundEnd += PACE * ROUND; !this.isDone && work.done < this.roundEnd; ) {
      const step = this.task.next();
      if (step.done) this.isDone = true;
      else if (step.value) await step.value;
    }
    const { tree, upper, lower } = incumbent;
    return { tree: tree === before ? undefined : tree, upper, lower, isDone: this.isDone };
  }

  end(): void {
    this.task?.return();
  }
}
