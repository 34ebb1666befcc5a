/** A job on its lane, as the helper sees it. */
import type { Detours } from "../../bounds/dual.js";
import type { Engine, Plan } from "../../engines/engine.js";
import { ENGINES } from "../../engines/index.js";
import { buildGraph } from "../../graph/compiled.js";
import { Random } from "../../graph/random.js";
import { Incumbent } from "../../problem/incumbent.js";
import { createProblem } from "../../problem/problem.js";
import { Reducer } from "../../reduce/reducer.js";
import type { ExecutorPool } from "../../runtime/executor.js";
import type { ScheduledTask, Scheduler } from "../../runtime/scheduler.js";
import type { Task, Work } from "../../runtime/work.js";
import { OutOfReach } from "../../wasm/limit.js";
import type { SearchContext } from "../context.js";
import { Improver } from "../improver.js";
import { LINEUP } from "../lineup.js";
import { GAVE_UP } from "../options.js";
import { search } from "../portfolio.js";
import type { Job, JobOrder, JobReport } from "./messages.js";

export class RunningJob {
  readonly lane: ScheduledTask;
  private readonly incumbent: Incumbent;
  private known = { upper: Infinity, lower: 0, share: 1 };
  private sharedTree: Int32Array | undefined;
  private plan: Plan | undefined;
  private dual: Detours | undefined;
  private summary: string | undefined;

  constructor(job: Job, lanes: Scheduler, work: Work, executors: ExecutorPool) {
    this.incumbent = new Incumbent(createProblem(buildGraph(job.vertexCount, job), job.terminals), {
      cutoff: () => this.known.upper,
      floor: () => this.known.lower,
      improved: () => {},
      raised: () => {},
    });
    const engines = [...ENGINES, ...LINEUP.map(({ engine }) => engine)];
    const engine = engines.find(({ name }) => name === job.algorithm);
    const setting = { ...job, work, executors, search, engine, hints: {}, random: new Random(job.seed) };
    this.lane = lanes.add(this.run(job.kind, setting), () => this.known.share);
  }

  hear(news: JobOrder): void {
    this.known = news;
    if (news.tree) this.incumbent.offer(news.tree);
    this.sharedTree = this.incumbent.tree;
  }

  report(id: number): JobReport {
    const { dual, summary, sharedTree } = this;
    const { tree, lower } = this.incumbent;
    const { spent, isDone } = this.lane;
    const outlook = this.plan?.outlook?.(spent);
    this.dual = undefined;
    return { id, tree: tree === sharedTree ? undefined : tree, lower, spent, outlook, dual, summary, isDone };
  }

  private *run(kind: Job["kind"], setting: SearchContext): Task {
    const { incumbent } = this;
    const { work, random, memory, engine, executors } = setting;
    try {
      if (kind === "search") return yield* search(incumbent, setting);
      if (kind === "heuristics")
        return yield* new Improver(new Reducer(incumbent, random, work), setting).run();
      this.plan = yield* (engine as Engine).plan(incumbent.problem, {
        ...{ work, random, memory, executors, hints: {}, planningBudget: 0 },
        onDual: (dual) => {
          this.dual = dual;
        },
        note: (summary) => {
          this.summary = summary;
        },
      });
      yield* this.plan.run(incumbent);
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      this.summary = GAVE_UP + error.message;
    }
  }
}
