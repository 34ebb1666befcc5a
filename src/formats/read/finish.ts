/** From what a reader found to what the solver takes: checked costs, and no directions. */

import { areCounts } from "../../graph/compiled.js";
import { isAlmost } from "../../graph/decimals.js";
import { PairMap } from "../../graph/pair-map.js";
import { type InputError, printable } from "../../model/errors.js";
import type { Draft, Network } from "../../model/network.js";
import { hasManyUnusedVertices } from "../../model/unused-vertices.js";
import type { Reading, WeightTransform } from "./options.js";

const TRANSFORMS: Record<WeightTransform, { cost(x: number): number; takes: string }> = {
  // Rounding takes off the noise that the subtraction leaves in a short decimal.
  "one-minus": {
    cost: (x) => (x < 0 ? -1 : Math.round((1 - x) * 1e15) / 1e15),
    takes: "from 0 to 1 (inverse takes any above 0)",
  },
  "neg-log": { cost: (x) => -Math.log(x), takes: "above 0 and up to 1 (inverse takes larger ones)" },
  inverse: { cost: (x) => 1 / x, takes: "above 0" },
};

export function finishNetwork(draft: Draft, reading: Reading): Network {
  const { unweighted, weightTransform, undirected, name } = reading.options;
  if (unweighted && !draft.costed) draft.weight.fill(1);
  if (weightTransform !== undefined && !draft.costed) {
    transformScores(draft.weight, reading, (edge, fault) =>
      edgeError(draft, edge, reading, (ends) => `the edge ${ends} ${fault}`),
    );
  }
  if (!areCounts(draft.weight)) checkWeights(draft, reading);
  const { directed: _directed, secondRootLine: _line, costed: _costed, ...network } = draft;
  const isArc = undirected ? undefined : arcsThatCount(draft, reading);
  const { places, vertexCount } = draft;
  return {
    ...network,
    ...(isArc && { isArc }),
    ...(places &&
      !hasManyUnusedVertices(draft) && { places: undefined, coordinates: places.toCoordinates(vertexCount) }),
    file: name,
  };
}

function edgeError(
  draft: Draft,
  edge: number,
  reading: Reading,
  cause: (ends: string) => string,
): InputError {
  const [source, target] = [draft.source[edge], draft.target[edge]].map((end) =>
    printable(draft.nameOf(end)),
  );
  return reading.error(cause(`from ${source} to ${target}`), draft.lines?.[edge]);
}

/** Turns scores into costs in place, if the options ask for it. */
export function transformScores(
  weights: Float64Array,
  reading: Reading,
  errorAt: (index: number, fault: string) => InputError,
): void {
  const name = reading.options.weightTransform;
  if (name === undefined) return;
  const { cost, takes } = TRANSFORMS[name];
  for (let i = 0; i < weights.length; i++) {
    const score = weights[i];
    weights[i] = cost(score);
    if (!(weights[i] >= 0 && weights[i] < Infinity))
      throw errorAt(i, `has the score ${score}, but ${name} takes scores ${takes}`);
  }
}

function checkWeights(draft: Draft, reading: Reading): void {
  const { weight } = draft;
  for (let edge = 0; edge < weight.length; edge++) {
    const value = weight[edge];
    if (value === 0)
      weight[edge] = 0; // Not -0.
    else if (!(value > 0 && value <= Number.MAX_SAFE_INTEGER)) {
      const fault =
        value < 0
          ? "is negative"
          : value > 0
            ? "is 2^53 or more, beyond exact arithmetic"
            : "is not a number";
      throw edgeError(draft, edge, reading, (ends) => `the weight ${value} of the edge ${ends} ${fault}`);
    }
  }
}

/** Undefined if directions do not matter. A file that has a root asks for them to be followed. */
function arcsThatCount(draft: Draft, reading: Reading): Uint8Array | undefined {
  const { directed, parts, secondRootLine } = draft;
  const fault = directed && findUnpairedArc(draft, directed, reading);
  if (!fault) return undefined;
  if (parts?.root === undefined) throw fault;
  if (secondRootLine)
    throw reading.error("there is a second root, but a directed tree has one", secondRootLine);
  return directed;
}

/** Directions do not matter if, between any two vertices, the cheapest way costs the same there and back. */
function findUnpairedArc(draft: Draft, directed: Uint8Array, reading: Reading): InputError | undefined {
  const { source, target, weight } = draft;
  const firstEdge = new PairMap(source.length / 2);
  const pairOf = new Int32Array(source.length);
  // The cheapest way along a pair's first edge, and against it.
  const cheapest = new Float64Array(2 * source.length).fill(Infinity);
  const slotOf = (edge: number): number => 2 * pairOf[edge] + (source[edge] === source[pairOf[edge]] ? 0 : 1);
  for (let edge = 0; edge < source.length; edge++) {
    pairOf[edge] = firstEdge.get(source[edge], target[edge]);
    if (pairOf[edge] < 0) {
      pairOf[edge] = edge;
      firstEdge.set(source[edge], target[edge], edge);
    }
    const slot = slotOf(edge);
    cheapest[slot] = Math.min(cheapest[slot], weight[edge]);
    if (!directed[edge]) cheapest[slot ^ 1] = Math.min(cheapest[slot ^ 1], weight[edge]);
  }
  for (let edge = 0; edge < source.length; edge++) {
    const back = cheapest[slotOf(edge) ^ 1];
    if (
      source[edge] === target[edge] ||
      back <= weight[edge] ||
      isAlmost(back, weight[edge]) ||
      isAlmost(weight[edge], back)
    )
      continue;
    const fault = back === Infinity ? "has no arc back" : `weighs ${weight[edge]}, and the arc back ${back}`;
    return edgeError(
      draft,
      edge,
      reading,
      (ends) =>
        `the graph is directed: the arc ${ends} ${fault}; --undirected ignores directions and takes the cheaper arc`,
    );
  }
  return undefined;
}
