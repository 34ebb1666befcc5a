/** A job on a helper thread, as the main thread sees it. Its trees and bounds go to and from an incumbent here. */
import type { Incumbent } from "../../problem/incumbent.js";
import type { Runner } from "../../runtime/scheduler.js";
import type { Job, JobOrder, JobReport, JobSpec } from "./messages.js";

export class RemoteJob implements Runner {
  spent = 0;
  isDone = false;
  /** Whether the helper has died, so that the job will never be done. */
  isLost = false;
  /** Of an engine, once it has reported. */
  outlook: number | undefined;
  /** Hears each report, and the ticks since the last. */
  onReport: ((report: JobReport, ticks: number) => void) | undefined;
  share = (): number => 1;
  private sharedTree: Int32Array | undefined;
  private job: Job | undefined;

  /** The incumbent must have a tree. */
  constructor(
    readonly id: number,
    readonly incumbent: Incumbent,
    readonly brief: JobSpec,
  ) {
    const { graph, terminals } = incumbent.problem;
    const { vertexCount, source, target, weight } = graph;
    this.job = { ...brief, vertexCount, source, target, weight, terminals };
  }

  stop(): void {
    this.isDone = true;
  }

  nextOrder(): JobOrder {
    const { id, job, sharedTree } = this;
    const { tree, upper, lower } = this.incumbent;
    this.job = undefined;
    this.sharedTree = tree;
    return { id, job, tree: tree === sharedTree ? undefined : tree, upper, lower, share: this.share() };
  }

  take(report: JobReport): void {
    const ticks = report.spent - this.spent;
    if (report.tree) this.incumbent.offer(report.tree);
    this.incumbent.raise(report.lower);
    this.spent = report.spent;
    this.outlook = report.outlook;
    this.isDone = report.isDone;
    this.onReport?.(report, ticks);
  }
}
