/** The tree is not valid, or the certificate does not prove it optimal. */
export class Refusal extends Error {}

/** Every test of the checker is a call of this function. */
export function ensure(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Refusal(otherwise);
}

/** A long computation. It pauses now and then, and yields the number of steps since its last pause. */
export type Steps<Result = void> = Generator<number, Result, void>;
