import { type InputError, printable } from "../../model/errors.js";
import type { Draft } from "../../model/network.js";
import type { Reading } from "./options.js";

/** An error about one edge, at its line. `cause` gets words such as "from a to b". */
export function edgeError(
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
