import { type Answer, type AnswerEdge, checkAnswer, parseAnswer } from "../formats/read/answer-file.js";
import { type Content, readText } from "../formats/read/index.js";
import { Reading } from "../formats/read/options.js";
import { InputError, printable } from "../model/errors.js";
import { type Network, totalWeight, userWeight } from "../model/network.js";
import { findShapeFault, type ShapeFault, type ShapeOptions } from "../transform/shape.js";
import { type GraphInput, type Instance, type InstanceOptions, toInstance } from "./instance.js";

export interface VerifyOptions extends InstanceOptions, ShapeOptions {}

export type Verdict =
  { readonly valid: true; readonly weight: number } | { readonly valid: false; readonly reason: string };

/** Another program's sum of decimals may be off by this share. Sums of whole numbers must be exact. */
const SUM_NOISE = 1e-12;

/**
 * Whether `answer`, an object or the content of a `pace` or `json` file, is a Steiner tree of its stated weight.
 * It says nothing on optimality. A fault in the graph or the options throws InputError.
 */
export async function verify(
  input: GraphInput,
  answer: Answer | Content,
  options: VerifyOptions = {},
): Promise<Verdict> {
  const instance = toInstance(input, options);
  if (instance.problem.terminals.length === 0)
    options.onWarning?.("there are no terminals, so any tree passes; --terminals names them");
  const reading = new Reading({});
  try {
    const isContent =
      typeof answer === "string" || ArrayBuffer.isView(answer) || answer instanceof ArrayBuffer;
    const claim = isContent ? parseAnswer(await readText(answer, {}), reading) : checkAnswer(answer, reading);
    return { valid: true, weight: weigh(instance, claim, options) };
  } catch (error) {
    if (error instanceof InputError) return { valid: false, reason: error.message };
    throw error;
  }
}

function weigh(instance: Instance, answer: Answer, shape: ShapeOptions): number {
  const { network, problem } = instance;
  // So many edges hold a cycle, and looking up more could take long.
  const edges = answer.edges.slice(0, network.vertexCount + 1).map((edge) => findEdge(instance, edge));
  const fault = findShapeFault(problem, edges, shape);
  if (fault) throw new InputError(describe(instance, fault));
  const weight = totalWeight(network, edges);
  if (weight > Number.MAX_SAFE_INTEGER)
    throw new InputError("the edges weigh 2^53 or more, beyond exact arithmetic");
  const noise = edges.every((edge) => Number.isInteger(network.weight[edge])) ? 0 : SUM_NOISE * weight;
  if (Math.abs(weight - answer.weight) <= noise) return weight;
  throw new InputError(`the edges weigh ${weight}, but the answer states ${answer.weight}`);
}

function findEdge(
  { network, problem: { graph } }: Instance,
  { source, target, weight, index }: AnswerEdge,
): number {
  const [from, to] = [source, target]
    .map((name) => {
      const vertex = network.vertexNamed(name);
      if (network.omitted?.has(name)) throw new InputError(`the graph has no edge at ${printable(name)}`);
      if (vertex < 0) throw new InputError(`${printable(name)} is not a vertex of the graph`);
      return vertex;
    })
    .sort((a, b) => graph.degree(a) - graph.degree(b));
  const ends = `${printable(source)} – ${printable(target)}`;
  if (from === to) throw new InputError(`the edge ${ends} is a loop`);
  const parallel: number[] = [];
  for (let arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++)
    if (graph.arcHead[arc] === to) parallel.push(graph.arcEdge[arc]);
  if (parallel.length === 0) throw new InputError(`the graph has no edge ${ends}`);
  parallel.sort((a, b) => userWeight(network, a) - userWeight(network, b));
  const fitting = parallel.filter((edge) => weight === undefined || userWeight(network, edge) === weight);
  if (fitting.length > 0) return fitting.find((edge) => edge === index) ?? fitting[0];
  throw new InputError(
    `the edge ${ends} weighs ${userWeight(network, parallel[0])}, not ${printable(weight)}`,
  );
}

function describe({ network, problem }: Instance, fault: ShapeFault): string {
  if ("edge" in fault) {
    const what =
      fault.kind === "cycle" ? "closes a cycle, or is listed twice" : "is not joined to the terminals";
    return `the edge ${endsOf(network, fault.edge)} ${what}`;
  }
  const [terminal, first] = [fault.terminal, problem.terminals[0]].map((vertex) =>
    printable(network.nameOf(vertex)),
  );
  return fault.kind === "terminal within"
    ? `the terminal ${terminal} is not a leaf`
    : `the terminal ${terminal} is not joined to the terminal ${first}`;
}

function endsOf(network: Network, edge: number): string {
  return [network.source[edge], network.target[edge]]
    .map((end) => printable(network.nameOf(end)))
    .join(" – ");
}
