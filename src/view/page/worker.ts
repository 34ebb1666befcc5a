/** The page's Web Worker. It holds one graph, and does all that could take long: reading, layout and solving. */
import { withConnections } from "../../api/connect/index.js";
import { toInstance } from "../../api/instance.js";
import { solve } from "../../api/solve.js";
import { provideHighsBinary } from "../../engines/branch-and-cut/highs.js";
import { readNetwork } from "../../formats/read/index.js";
import type { Graph } from "../../graph/graph.js";
import { InfeasibleError, InputError } from "../../model/errors.js";
import type { Network } from "../../model/network.js";
import { captionOf } from "../../model/wording.js";
import { createProblem } from "../../problem/problem.js";
import { drive } from "../../runtime/tasks.js";
import { requireClassic } from "../classic-only.js";
import { computeLayout } from "../layout/computed.js";
import { givenLayout } from "../layout/given.js";
import { ANSWER_WRITERS } from "../writers.js";
import type { Reply, Request, Services } from "./protocol.js";
import { findStructure } from "./structure.js";
import { unpack } from "./unpack.js";

let network: Network;
let graph: Graph;
let hubPenalty: number | undefined;
let solving = new AbortController();
let measuring = new AbortController();

const send = (reply: Reply): void => postMessage(reply);
const onWarning = (warning: string): void => send({ warning });

function replace(controller: AbortController): AbortController {
  controller.abort();
  return new AbortController();
}

const services: Services = {
  async open({ bytes, options }, packedHighs) {
    provideHighsBinary(await unpack(packedHighs));
    const heard = { ...options, onWarning };
    const instance = toInstance(await withConnections(await readNetwork(bytes, heard), heard), heard);
    requireClassic(instance, options);
    const { problem } = instance;
    network = instance.network;
    graph = problem.graph;
    hubPenalty = options.hubPenalty;
    const given = givenLayout(network, graph);
    const drawing = {
      names: Array.from({ length: graph.vertexCount }, (_, vertex) => captionOf(network, vertex)),
      source: graph.source,
      target: graph.target,
      points: given ?? computeLayout(graph),
      computed: !given,
    };
    return { drawing, terminals: [...problem.terminals], formats: Object.keys(ANSWER_WRITERS) };
  },

  async findVertices(names, skipMissing) {
    return [...toInstance(network, { terminals: names, skipMissing, onWarning }).problem.terminals];
  },

  solve(terminals, options) {
    solving = replace(solving);
    const { signal } = solving;
    return solve(network, {
      ...options,
      hubPenalty,
      terminals: terminals.map((vertex) => network.nameOf(vertex)),
      signal,
      onProgress: (progress) => signal.aborted || send({ progress }),
    });
  },

  stop: async () => solving.abort(),

  findStructure(terminals) {
    measuring = replace(measuring);
    const { signal } = measuring;
    return drive(findStructure(createProblem(graph, terminals)), () => signal.aborted);
  },

  layOutAround: async (tree) => computeLayout(graph, tree),

  write: async (solution, format) => ANSWER_WRITERS[format](solution, network),
};

addEventListener("message", async ({ data: { id, service, inputs } }: MessageEvent<Request>) => {
  try {
    send({ id, result: await Reflect.apply(services[service], undefined, inputs) });
  } catch (error) {
    const known = error instanceof InputError || error instanceof InfeasibleError;
    send({ id, error: known ? error.message : `internal error: ${error}` });
  }
});
