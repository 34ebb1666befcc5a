import { checkCertificate, HEADER } from "../../src/proof/checker/index.ts";
import { Refusal } from "../../src/proof/checker/refusal.ts";

/** Returns the checker's statement for a spec of `general.js`. */
export function statementOf({ count, edges, isDirected, root, terminals, ...parts }) {
  const column = (name) => edges.map((edge) => Number(edge[name] ?? 0));
  return {
    ...{ ...parts, vertexCount: count, root },
    ...{ source: column("source"), target: column("target"), weight: column("weight") },
    terminals: [...new Set([root ?? [], terminals].flat())],
    isArc: isDirected ? column("isArc") : undefined,
    isForbidden: column("isForbidden"),
    required: [...edges.keys()].filter((index) => edges[index].isRequired),
  };
}

/** Returns "accepted", or the reason for the refusal. `proof` is a text, or the lines after the header. */
export async function verdictOf(statement, tree, proof) {
  try {
    await checkCertificate(statement, tree, [
      Array.isArray(proof) ? [HEADER, ...proof, ""].join("\n") : proof,
    ]);
    return "accepted";
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Settings of the prover that each lead to one kind of proof. */
export const ROUTES = {
  default: {},
  cuts: { PROVER: { ascentMisses: 0, structureWait: Infinity, pocketScans: 0, splits: 1 } },
  simplex: {
    PROVER: { ascentMisses: 0, structureWait: Infinity, pocketScans: 0, splits: 0 },
    SIMPLEX: { loadTicks: 0, ticksPerPair: 0 },
  },
  // Every bound counts as stalled, so the search branches until few vertices are undecided.
  branching: {
    PROVER: { ascentMisses: 0, structureWait: Infinity, pocketScans: 0, fixGap: 0, restartSize: 0 },
    BRANCH_AND_CUT: { rootSolves: 0, nodeSolves: 0, integralSolves: 0 },
  },
  structure: { PROVER: { ascentMisses: 0, structureWait: 0, pocketScans: Infinity } },
};
