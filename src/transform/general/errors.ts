/** Why a `GeneralProblem` has no answer, in the numbers of its vertices and edges. */

/** Required edges that no tree can hold. `vertex` is the one that they lead into. */
export class Contradiction extends Error {
  constructor(
    readonly kind: "forbidden" | "cycle" | "into the root" | "same head",
    readonly edges: readonly number[],
    readonly vertex = -1,
  ) {
    super(`the required edges contradict each other: ${kind}`);
  }
}

/** No tree holds `origin` and also these terminals and a vertex of each of these groups. */
export class Unreachable extends Error {
  constructor(
    /** The root or a terminal. If there is neither, a vertex of a component that meets the most groups. */
    readonly origin: number,
    readonly terminals: readonly number[],
    readonly groups: readonly Int32Array[],
  ) {
    super("some terminals or groups cannot be reached");
  }
}
