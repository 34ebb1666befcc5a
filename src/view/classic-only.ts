import type { Instance, InstanceOptions } from "../api/instance.js";
import { InputError } from "../model/errors.js";

const PARTS = [
  ["prize", "prizes"],
  ["vertexWeight", "vertex weights"],
  ["isArc", "directions"],
  ["groups", "groups"],
  ["isForbidden", "forbidden edges"],
  ["required", "required edges"],
] as const;

/** The page joins terminals, and would ignore all else. A root that the file names is one of its terminals. */
export function requireClassic({ network, problem }: Instance, { root }: InstanceOptions): void {
  const parts: string[] = PARTS.filter(([part]) => problem[part]).map(([, name]) => name);
  if (problem.treeCost !== undefined) parts.push("a tree cost");
  if (root !== undefined) parts.push("a root");
  if (parts.length === 0) return;
  throw new InputError(
    `the page does not take a problem with ${parts.join(" and ")}; steiner solve does, and draws the tree with --format svg`,
    { file: network.file },
  );
}
