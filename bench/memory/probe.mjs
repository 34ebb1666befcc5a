// Runs one engine on the instance from standard input, and prints its peak memory as JSON. Arguments: ENGINE SECONDS
import { readFileSync } from "node:fs";
import { ENGINES } from "../../src/engines/index.ts";
import { readNetwork } from "../../src/formats/read/index.ts";
import { buildGraph } from "../../src/graph/compiled.ts";
import { Random } from "../../src/graph/random.ts";
import { Incumbent } from "../../src/problem/incumbent.ts";
import { createProblem } from "../../src/problem/problem.ts";
import { drive } from "../../src/runtime/tasks.ts";
import { Work } from "../../src/runtime/work.ts";
import { Call } from "../../src/wasm/call.ts";
import { theMachine } from "../../src/wasm/machine.ts";

const [name, seconds] = process.argv.slice(2);
const network = await readNetwork(readFileSync(0));
const problem = createProblem(buildGraph(network.vertexCount, network), network.terminals);
const incumbent = new Incumbent(problem);
const context = {
  work: new Work(),
  random: new Random(0),
  memory: 2 ** 32,
  hints: {},
  planningBudget: Infinity,
};

function* search() {
  const plan = yield* ENGINES.find((engine) => engine.name === name).plan(problem, context);
  yield* plan.run(incumbent);
}

// The second collection waits for the first one's arrays to be freed.
globalThis.gc();
globalThis.gc();
const held = () => process.memoryUsage().arrayBuffers + (theMachine().exports.bytesInUse() >>> 0);
const before = held();
let arrays = 0;
const sample = () => {
  arrays = Math.max(arrays, held() - before);
};
// A short call frees its memory before any pause.
const { end } = Call.prototype;
Call.prototype.end = function () {
  sample();
  end.call(this);
};
const started = performance.now();
const elapsed = () => (performance.now() - started) / 1000;
await drive(search(), () => {
  sample();
  return elapsed() > Number(seconds);
});
sample();
const resident = 1024 * process.resourceUsage().maxRSS;
const weight = incumbent.closed ? incumbent.weight : undefined;
console.log(JSON.stringify({ arrays, resident, elapsed: elapsed(), weight }));
