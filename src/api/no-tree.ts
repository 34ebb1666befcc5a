/** On a map, the message that no tree exists names places as the user does, and says where the lines fail to meet. */
import type { InfeasibleError, VertexName } from "../model/errors.js";
import type { Instance } from "./instance.js";

/** The error keeps the vertices' names in its `groups`. */
export async function explainOnMap(error: InfeasibleError, { network, snaps = [] }: Instance): Promise<InfeasibleError> {
  const places = new Map<VertexName, VertexName[]>();
  for (const { point, vertex } of snaps) {
    if (typeof point !== "string") continue;
    if (!places.has(vertex)) places.set(vertex, []);
    places.get(vertex)?.push(point);
  }
  const labelOf = (name: VertexName): VertexName =>
    (network.layer && network.labelOf?.(network.vertexNamed(name))) ?? name;
  const vertices = error.groups.flat().map((name) => network.vertexNamed(name));
  const gap = network.lineEnds && (await (await import("../model/gaps.js")).describeGap(network, vertices));
  return error.reworded((name) => places.get(name) ?? [labelOf(name)], gap);
}
