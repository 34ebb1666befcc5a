/** The vertices' prizes and weights. */
import { isBlank, WeightColumn } from "../formats/read/numbers.js";
import { Reading, type WeightOptions } from "../formats/read/options.js";
import { isPlaceholder } from "../formats/read/tables/profile.js";
import { nearestWord } from "../formats/read/typos.js";
import { findName } from "../formats/read/weight-choice.js";
import { attribute, attributeNames } from "../model/attributes.js";
import { plus, times } from "../model/decimal-arithmetic.js";
import { InputError, listed, quoted } from "../model/errors.js";
import type { Attributes, Network, VertexValues } from "../model/network.js";
import type { GeneralProblem } from "../transform/general-problem.js";

type Options = Pick<WeightOptions, "decimalMark" | "onWarning">;
type Noun = "prize" | "vertex weight";

/** Of a vertex's prizes the largest counts, and a negative one is a weight. Its weights add up. */
export function combineValues(
  { vertexCount, file, nameOf }: Network,
  prizes: readonly VertexValues[],
  weights: readonly VertexValues[],
  factor: number,
): Pick<GeneralProblem, "prize" | "vertexWeight"> {
  let vertexWeight = weights.length > 0 ? new Float64Array(vertexCount) : undefined;
  const addWeight = (vertex: number, weight: number): void => {
    vertexWeight ??= new Float64Array(vertexCount);
    vertexWeight[vertex] = plus(vertexWeight[vertex], weight);
  };
  for (const { vertices, values } of weights)
    for (let i = 0; i < vertices.length; i++) addWeight(vertices[i], values[i]);
  if (prizes.length === 0) return { vertexWeight };
  const prize = new Float64Array(vertexCount).fill(-Infinity);
  for (const { vertices, values } of prizes)
    for (let i = 0; i < vertices.length; i++) prize[vertices[i]] = Math.max(prize[vertices[i]], values[i]);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const value = prize[vertex] === -Infinity ? 0 : times(prize[vertex], factor);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
      throw new InputError(
        `the prize of ${quoted(nameOf(vertex))} is 2^53 or more, beyond exact arithmetic`,
        { file },
      );
    if (value < 0) addWeight(vertex, -value);
    prize[vertex] = Math.max(value, 0);
  }
  return { prize, vertexWeight };
}

/** The vertices that have the attribute, with its values. */
export function valuesOfAttribute(
  network: Network,
  name: string,
  noun: Noun,
  options: Options,
): VertexValues {
  const { vertexCount, vertexAttributes } = network;
  const items = vertexAttributes
    ? Array.from({ length: vertexCount }, (_, vertex) => vertexAttributes(vertex))
    : [];
  const numbers = numbersIn(items, (vertex) => vertex, network, name, noun, options);
  const vertices = Array.from(numbers.keys()).filter((vertex) => !Number.isNaN(numbers[vertex]));
  return { vertices, values: vertices.map((vertex) => numbers[vertex]) };
}

/** For a map. The prizes of the points at one vertex add up. `unprized` has the vertices of the other points. */
export function pointPrizes(
  network: Network,
  name: string,
  options: Options,
): (VertexValues & { unprized: number[] }) | undefined {
  const { points, terminals } = network;
  if (!points) return undefined;
  const numbers = numbersIn(points, (point) => terminals[point], network, name, "prize", options);
  const sums = new Map<number, number>();
  for (const [point, vertex] of terminals.entries())
    if (!Number.isNaN(numbers[point])) sums.set(vertex, plus(sums.get(vertex) ?? 0, numbers[point]));
  const unprized = terminals.filter((_, point) => Number.isNaN(numbers[point]));
  return { vertices: [...sums.keys()], values: [...sums.values()], unprized };
}

/** NaN for an item that has no value. */
function numbersIn(
  items: readonly Attributes[],
  vertexOf: (item: number) => number,
  { file, nameOf, vertexLines }: Network,
  wanted: string,
  noun: Noun,
  { decimalMark, onWarning }: Options,
): Float64Array {
  const reading = new Reading({ name: file, decimalMark, onWarning });
  const present = attributeNames(items);
  const name = present[findName(present, wanted)];
  if (name === undefined) {
    const similar = nearestWord(wanted, present);
    const hint = similar === undefined ? "" : ` (did you mean ${quoted(similar)}?)`;
    const advice =
      present.length > 0
        ? ""
        : `; --prizes-file takes a name and a number a row${noun === "prize" ? "" : ", where a negative number is a weight"}`;
    throw reading.error(
      `no vertex has ${quoted(wanted)} to be its ${noun}${hint}: the vertices have ${listed(present) || "no attributes"}${advice}`,
      undefined,
      present,
    );
  }
  const parser = new WeightColumn(reading, name, false, noun);
  const numbers = Float64Array.from(items, (attributes, item) => {
    const value = attribute(attributes, name);
    if (isBlank(value) || Number.isNaN(value) || isPlaceholder(value as string)) return NaN;
    const vertex = vertexOf(item);
    const line = vertexLines?.[vertex] ?? 0;
    const number = parser.parseOrNaN(value, item, line);
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER && (number >= 0 || noun === "prize")) return number;
    const fault = Number.isNaN(number)
      ? "is not a number"
      : Math.abs(number) > Number.MAX_SAFE_INTEGER
        ? "is 2^53 or more, beyond exact arithmetic"
        : "is negative; a gain is a prize, for --prize-attribute";
    throw reading.error(`the ${noun} ${quoted(value)} of ${quoted(nameOf(vertex))} ${fault}`, line);
  });
  parser.settle(numbers);
  return numbers;
}
