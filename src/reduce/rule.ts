import type { RULE_SCANS } from "../runtime/tuning.js";
import type { Task } from "../runtime/work.js";
import type { Edits } from "./edits.js";
import type { RuleContext } from "./rule-context.js";

/**
 * A reduction test. It sees a connected simple graph with positive weights and at least two terminals.
 * If that has a tree lighter than the incumbent's, the edits must keep a best one.
 */
export interface Rule {
  readonly name: string;
  /** The least effort at which the rule runs. Effort counts from 0, and each step costs a few times more. */
  readonly minEffort: number;
  /** The key of its switch and its budget in `tuning.ts`. Its edits must be valid whenever the budget runs out. */
  readonly key: keyof typeof RULE_SCANS;
  /** Whether it searches further at a higher effort. */
  readonly grows?: boolean;
  /** Whether it keeps some best tree, and not every one: its edits then cannot be combined with others. */
  readonly isAlone?: boolean;
  apply(context: RuleContext, edits: Edits, effort: number): Task;
}
