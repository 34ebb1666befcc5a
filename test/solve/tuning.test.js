// The table of tuned constants affects only speed: any setting of it must give the optimum.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Random } from "../../src/graph/random.ts";
import { ALGORITHMS } from "../../src/solve/options.ts";
import { provideThreads } from "../../src/solve/parallel/host.ts";
import { solveProblem } from "../../src/solve/run.ts";
import * as machine from "../../src/wasm/machine.ts";
import { bruteForce, coverProblem, randomProblem, SCALE, untidy } from "../support/problems.js";
import { EAGER_WORKERS, fakeThreads } from "../support/threads.js";
import { DEFAULTS, retune } from "../support/tuning.js";
import { bruteForceVariant, coverVariant, FLAVOURS, smallVariant } from "../support/variants.js";

vi.mock("../../src/wasm/machine.ts", { spy: true });

/** A fraction stays a fraction, a factor stays above 1, and a power of two stays one. */
function vary(value, random) {
  if (typeof value === "boolean") return random.below(2) === 0;
  const factor = 2 ** (random.below(4) - 2);
  if (Number.isInteger(value)) return Math.ceil(value * factor);
  return value < 1 ? value ** factor : 1 + (value - 1) * factor;
}

function randomTuning(random) {
  const varied = (group) => Object.entries(group).map(([key, value]) => [key, vary(value, random)]);
  return Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, group]) => [name, Object.fromEntries(varied(group))]),
  );
}

function problemFor(seed) {
  if (seed % 2 === 0) return untidy(coverProblem(seed, { sets: 9, terminals: 30 }), seed);
  return randomProblem(seed, { minVertices: 12, maxVertices: 18, maxTerminals: 9, maxDensity: 3 });
}

function variantFor(seed) {
  const flavours = Object.keys(FLAVOURS);
  return (seed % 3 ? coverVariant : smallVariant)(seed, flavours[(seed >> 1) % flavours.length]);
}

/** Solves under random settings, and returns the names of the stages, rules and heuristics that had an effect. */
async function solveAll(seeds, threads, draw = problemFor) {
  const seen = new Set();
  for (let seed = 0; seed < seeds * SCALE; seed++) {
    const random = new Random(seed);
    const changes = randomTuning(random);
    // Small problems then reach the engines and the workers that only long runs use.
    changes.PORTFOLIO.hardTicks /= 1000;
    changes.PORTFOLIO.longTicks /= 10_000;
    changes.WORKERS = { ...changes.WORKERS, ...EAGER_WORKERS, roundTicks: changes.WORKERS.roundTicks / 20 };
    changes.BALANCE.periodTicks /= 20;
    retune(changes);
    const problem = draw(seed);
    const optimum = (problem.variant ? bruteForceVariant : bruteForce)(problem);
    const algorithm =
      seed % 8 === 1 && !problem.variant ? ALGORITHMS[random.below(ALGORITHMS.length)] : "auto";
    const { stoppedBy, weight, stages } = await solveProblem(problem, { algorithm, seed, threads });
    expect([stoppedBy, weight], `seed ${seed}`).toEqual([undefined, optimum]);
    for (const { name, work, summary } of stages) {
      if (work > 0 || name === "roots") seen.add(name);
      for (const [counted] of summary.matchAll(/[a-z-]+(?=: \d)/g)) seen.add(counted);
    }
  }
  return [...seen];
}

const MUST_RUN = [
  "heuristics",
  "degree",
  "special-distance",
  "reduced-cost",
  "branch-and-cut",
  "branch-and-bound",
];

describe("random settings of all constants and switches equal the brute force", () => {
  test("in plain JavaScript, where the compiled loops see them too", async () => {
    machine.hasMachine.mockReturnValue(false);
    onTestFinished(() => machine.hasMachine.mockRestore());
    expect(await solveAll(200, 1)).toEqual(expect.arrayContaining(MUST_RUN));
    const forVariants = ["degree", "long-edges", "reduced-cost", "branch-and-cut", "roots"];
    expect(await solveAll(240, 1, variantFor)).toEqual(expect.arrayContaining(forVariants));
    expect(machine.theMachine).not.toHaveBeenCalled();
  });

  test("in WebAssembly, on three threads", async () => {
    const host = fakeThreads();
    provideThreads(host);
    onTestFinished(() => provideThreads(undefined));
    expect(await solveAll(80, 3)).toEqual(expect.arrayContaining(MUST_RUN));
    expect(host.errors).toEqual([]);
    expect(new Set(host.requests.map(({ type }) => type))).toEqual(new Set(["round", "subtask"]));
  });
});

test("with every switch off, no rule edits the graph and no heuristic runs", async () => {
  const effects = async () => {
    let [hasEdited, hasImproved] = [false, false];
    for (let seed = 1; seed <= 4; seed++) {
      const problem = coverProblem(seed, { sets: 11, terminals: 40 });
      const { stages, weight } = await solveProblem(problem, { threads: 1 });
      expect(weight).toBe(bruteForce(problem));
      const stage = (wanted) => stages.find(({ name }) => name === wanted);
      // Even without the degree rules, a kernel has no parallel edges.
      hasEdited ||= stage("reductions").summary.replace(/degree: \d+/, "") !== "";
      hasImproved ||= stage("heuristics")?.work > 0;
    }
    return [hasEdited, hasImproved];
  };
  expect(await effects()).toEqual([true, true]);
  retune({ ENABLED: Object.fromEntries(Object.keys(DEFAULTS.ENABLED).map((name) => [name, false])) });
  expect(await effects()).toEqual([false, false]);
});
