/** The part of `solve` for a problem with optional parts. A classic run never loads it. */
import { VARIANT_ENGINES } from "../engines/index.js";
import { decimalSum } from "../graph/decimals.js";
import { terminalGroups } from "../graph/groups.js";
import { InfeasibleError, InputError, listed, printable } from "../model/errors.js";
import type { Network } from "../model/network.js";
import type { Progress, Solution } from "../model/solution.js";
import type { Problem } from "../problem/problem.js";
import type { RunOptions } from "../solve/options.js";
import { headsOf, verticesOf } from "../transform/general/check.js";
import { Contradiction, Unreachable } from "../transform/general/errors.js";
import { solveGeneral, transform } from "../transform/general/index.js";
import type { GeneralProblem } from "../transform/general-problem.js";
import type { ShapeOptions } from "../transform/shape.js";
import { remaining } from "../transform/transformation.js";
import { type HintOptions, resolveHints } from "./hints.js";
import type { Instance, InstanceOptions } from "./instance.js";
import { toProgress, toSolution } from "./to-solution.js";

type Options = ShapeOptions & HintOptions & InstanceOptions & { onProgress?(progress: Progress): void };

/** `started` is when the time limit of `run` began. */
export async function solveWithParts(
  instance: Instance,
  options: Options,
  run: RunOptions,
  started: number,
): Promise<Solution> {
  const { network } = instance;
  const problem: GeneralProblem = instance.problem;
  const { onProgress, forest, cut, decomposition } = options;
  checkShape(problem, options);
  const step = await transform(problem, options).catch((error) => {
    throw named(error, problem, network);
  });
  checkAlgorithm(problem, step.problem, run);
  const trees = forest ? terminalGroups(step.problem.graph, step.problem.terminals).length : undefined;
  // A cut or decomposition still holds when edges go, but not when the terminals or the kind of problem change.
  const changes = [...partsOf(problem), ...(problem.required?.length ? ["required edges"] : [])];
  if ((trees ?? 1) > 1) changes.push("a forest of several trees");
  if (changes.length > 0 && (cut ?? decomposition) !== undefined)
    throw new InputError(
      `${cut ? "--cut" : "--decomposition"} cannot be combined with ${changes.join(" and ")}`,
    );
  const hints = changes.length > 0 ? {} : resolveHints(instance, { ...options, algorithm: run.algorithm });
  const spent = (performance.now() - started) / 1000;
  const outcome = await solveGeneral(
    problem,
    step,
    options,
    remaining({ ...run, hints }, started),
    onProgress && ((bounds, { stage, seconds }) => onProgress(toProgress(bounds, stage, seconds + spent))),
  );
  const { root, prize, vertexWeight, isArc, maximize } = problem;
  const holds = verticesOf(problem, outcome);
  const where = (test: (vertex: number) => unknown): number[] => Array.from(holds.keys()).filter(test);
  const weight = decimalSum(problem.graph.weight, outcome.edges);
  return toSolution(
    instance,
    { ...outcome, weight, trees, heads: headsOf(problem, outcome) },
    {
      problem: nameOf(problem),
      ...(maximize && { maximize }),
      ...(isArc && { directed: true }),
      ...(root !== undefined && { root: network.nameOf(root) }),
      ...(prize && {
        prizes: where((vertex) => prize[vertex]).map((vertex) => ({
          vertex: network.nameOf(vertex),
          prize: prize[vertex],
          collected: holds[vertex] === 1,
        })),
      }),
      ...(vertexWeight && {
        vertexWeights: where((vertex) => holds[vertex] && vertexWeight[vertex]).map((vertex) => ({
          vertex: network.nameOf(vertex),
          weight: vertexWeight[vertex],
        })),
      }),
    },
  );
}

function nameOf({ maximize, prize, groups, isArc, vertexWeight }: GeneralProblem): Solution["problem"] {
  if (maximize) return "maximum-weight";
  if (prize) return "prize-collecting";
  if (groups) return "group";
  if (isArc) return "directed";
  return vertexWeight ? "vertex-weighted" : "classic";
}

/** Returns the names of the parts that the classic core does not know. */
function partsOf({ prize, vertexWeight, isArc, groups }: GeneralProblem): string[] {
  const parts = {
    prizes: prize?.some(Boolean),
    "vertex weights": vertexWeight?.some(Boolean),
    directions: isArc?.some(Boolean),
    groups: groups?.length,
  };
  return Object.entries(parts).flatMap(([name, isPresent]) => (isPresent ? [name] : []));
}

/** Throws InputError if the problem has a part with which `forest` or `leaves` has no meaning. */
export function checkShape(problem: GeneralProblem, { forest, leaves }: ShapeOptions): void {
  const parts = partsOf(problem);
  if (leaves && problem.required?.length) parts.push("required edges");
  if ((forest || leaves) && parts.length > 0)
    throw new InputError(
      `${leaves ? "--leaves" : "--forest"} cannot be combined with ${parts.join(" and ")}`,
    );
}

function checkAlgorithm(
  problem: GeneralProblem,
  { variant }: Problem,
  { algorithm = "auto" }: RunOptions,
): void {
  if (!variant || algorithm === "auto") return;
  const able = VARIANT_ENGINES.map(({ engine }) => engine.name).filter(
    (name) => name !== "k-free" || !variant.isDirected,
  );
  if (able.includes(algorithm)) return;
  const parts = partsOf(problem).join(" and ");
  const cause = parts === "groups" ? "groups on weights with so many digits" : parts;
  throw new InputError(
    `the algorithm ${algorithm} cannot solve a problem with ${cause}; use auto, ${able.join(", ")}`,
  );
}

/** Returns the errors of the transformations in the user's names. */
function named(error: unknown, problem: GeneralProblem, network: Network): unknown {
  if (error instanceof Contradiction) return describeContradiction(error, problem, network);
  if (!(error instanceof Unreachable)) return error;
  const namesOf = (vertices: ArrayLike<number>) => Array.from(vertices, (vertex) => network.nameOf(vertex));
  const [origin, terminals, groups] = [
    network.nameOf(error.origin),
    namesOf(error.terminals),
    error.groups.map(namesOf),
  ];
  const targets = [];
  if (terminals.length > 0) targets.push(listed(terminals));
  if (groups.length > 0)
    targets.push(
      `the group${groups.length > 1 ? "s" : ""} ${listed(groups.map((group) => `{${listed(group, 10)}}`))}`,
    );
  const cause =
    problem.terminals.length > 0 || problem.required?.length
      ? `${problem.root === undefined ? "" : "the root "}${printable(origin)} cannot reach`
      : `no component meets every group, and that of ${printable(origin)} misses`;
  const limits = [problem.isForbidden && "forbidden", problem.isArc && problem.required && "required"].filter(
    Boolean,
  );
  const condition = limits.length > 0 ? `, given the ${limits.join(" and ")} edges` : "";
  const apart = [[origin], ...(terminals.length > 0 ? [terminals] : []), ...groups];
  return new InfeasibleError(apart, "", `${cause} ${targets.join(", nor ")}${condition}`);
}

function describeContradiction(
  { kind, edges, vertex }: Contradiction,
  { isArc }: GeneralProblem,
  network: Network,
): InputError {
  const { source, target, lines, file } = network;
  const shown = listed(
    edges.map(
      (edge) =>
        `${network.nameOf(source[edge])} ${isArc?.[edge] ? "→" : "–"} ${network.nameOf(target[edge])}`,
    ),
  );
  const head = vertex < 0 ? "" : printable(network.nameOf(vertex));
  const causes = {
    forbidden: `the edge ${shown} is both required and forbidden`,
    cycle: `the required edges form a cycle, which no tree holds: ${shown}`,
    "into the root": `the required edge ${shown} would lead into the root ${head}`,
    "same head": `two required edges would lead into ${head}, and a directed tree has only one: ${shown}`,
  };
  return new InputError(causes[kind], { file, line: lines?.[edges[0]] });
}
