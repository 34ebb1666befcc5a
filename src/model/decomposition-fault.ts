/** Says in the user's names which condition of a tree K-free decomposition fails. */
import type { DecompositionFault } from "../structure/validate.js";
import { bagLabel, type Origin } from "./decomposition.js";
import type { Network } from "./network.js";

export function describeFault(network: Network, fault: DecompositionFault, origin: Origin): string {
  const broken =
    fault.condition === "tree" ? "the bags are not a tree" : `condition ${fault.condition} fails`;
  return `${broken}: ${explain(network, fault, origin)}`;
}

function explain(network: Network, fault: DecompositionFault, origin: Origin): string {
  const bag = "bag" in fault ? bagLabel(fault.bag, origin) : "";
  const vertex = "vertex" in fault && fault.kind !== "unknown vertex" ? network.nameOf(fault.vertex) : "";
  switch (fault.kind) {
    case "no root":
      return "there is no root";
    case "second root":
      return `${bag} is a second root`;
    case "unknown parent":
      return `the parent of ${bag} does not exist`;
    case "cycle":
      return `the parents of ${bag} run in a cycle`;
    case "in no bag":
      return `the vertex ${vertex} is in no bag`;
    case "unknown vertex":
      return `${bag} holds a vertex that is not in the graph`;
    case "repeated":
      return `${bag} holds the vertex ${vertex} twice`;
    case "bags apart":
      return `the vertex ${vertex} is in ${bagLabel(fault.otherBag, origin)} and ${bag}, but not in all bags between them`;
    case "edge in no bag": {
      const [source, target] = [network.source, network.target].map((ends) =>
        network.nameOf(ends[fault.edge]),
      );
      return `no bag holds both ends of the edge between ${source} and ${target}`;
    }
    case "free in an inner bag":
      return `the vertex ${vertex} is free in ${bag}, which is not a leaf`;
    case "free and in another bag":
      return `the vertex ${vertex} is free in ${bag}, but is in another bag too`;
    case "free terminal":
      return `the terminal ${vertex} is free in ${bag}`;
  }
}
