import { metered } from "../runtime/tasks.js";
import type { Task, Work } from "../runtime/work.js";
import { trimToTree, weighVariantTree } from "./compiled.js";
import type { Problem } from "./problem.js";
import type { SharedBounds } from "./shared-bounds.js";

/** A tree is lighter than a lower bound. That is a fault of the solver, and no answer of the run can be trusted. */
export class WrongBound extends Error {}

/**
 * Returns a tree within some edges, which may repeat or contain cycles and needless branches; null if they contain no
 * solution.
 */
export type Trim = (problem: Problem, edges: Int32Array) => Int32Array | null;

/** Returns the objective of a tree. */
export function weighTree(problem: Problem, tree: Int32Array): number {
  return problem.variant ? weighVariantTree(problem, tree) : problem.graph.weightOf(tree);
}

/** Links the incumbent of a derived problem, such as a kernel or a block, to the problem that it came from. */
interface Owner {
  /** Trees of this weight or more are of no use to the owner. */
  cutoff(): number;
  /** A lower bound for the derived problem that the owner knows. */
  floor?(): number;
  /** Called with each tree that is better than any before it in the derived problem. */
  improved?(tree: Int32Array): void;
  /** Called with each better lower bound. */
  raised?(lower: number): void;
}

/**
 * The best tree and the best lower bound of one problem, shared by all tasks that work on it.
 *
 * Every task looks only for trees lighter than `upper`, and may discard whatever cannot be in one.
 * `lower` says that the problem has no lighter tree, and it never exceeds `upper`.
 */
export class Incumbent {
  tree: Int32Array | undefined;
  weight = Infinity;
  private bound = -Infinity;

  constructor(
    readonly problem: Problem,
    private readonly owner?: Owner,
    private readonly trim: Trim = trimToTree,
  ) {}

  get upper(): number {
    return this.owner ? Math.min(this.weight, this.owner.cutoff()) : this.weight;
  }

  get lower(): number {
    return Math.min(Math.max(0, this.bound, this.owner?.floor?.() ?? 0), this.upper);
  }

  /** Whether nothing is left to find. */
  get closed(): boolean {
    return this.lower >= this.upper;
  }

  /** Returns an incumbent for another problem of the same kind. */
  derive(problem: Problem, owner?: Owner): Incumbent {
    return new Incumbent(problem, owner, this.trim);
  }

  /** Trims edges that join the terminals to a tree, and keeps it if it is the best. Throws `WrongBound`. */
  offer(edges: Int32Array | readonly number[]): void {
    const tree = this.trim(this.problem, edges instanceof Int32Array ? edges : Int32Array.from(edges));
    if (!tree) throw new Error("an offered tree does not join the terminals");
    const weight = weighTree(this.problem, tree);
    if (weight < this.bound)
      throw new WrongBound(`a tree of weight ${weight} is lighter than the lower bound ${this.bound}`);
    if (weight >= this.weight) return;
    this.tree = tree;
    this.weight = weight;
    this.owner?.improved?.(tree);
  }

  /** Offers a tree only if it is lighter as it stands, which saves trimming it. */
  offerIfLighter(tree: Int32Array): void {
    if (weighTree(this.problem, tree) < this.weight) this.offer(tree);
  }

  /** Records that no tree is lighter than the smaller of `lower` and `upper`. */
  raise(lower: number): void {
    const bound = Math.min(lower, this.upper);
    if (bound <= this.bound) return;
    this.bound = bound;
    this.owner?.raised?.(bound);
  }

  /** Records that the search is complete: no tree is lighter than `upper`. */
  close(): void {
    this.raise(Infinity);
  }

  /** Runs a compiled task, which sees `shared` in place of this incumbent, and syncs the two at each pause. */
  follow<Result>(task: Task<Result>, shared: SharedBounds, work: Work): Task<Result> {
    const readShared = (): void => {
      if (shared.tree) this.offer(shared.tree);
      shared.tree = null;
      this.raise(shared.lower);
    };
    return metered(task, work, readShared, () => {
      shared.upper = this.upper;
    });
  }
}
