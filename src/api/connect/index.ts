/** The step between reading a graph and posing a problem on it: its points and polygons become vertices. */
import type { Network } from "../../model/network.js";
import { type GraphInput, isNetwork, toNetwork } from "../graph-input.js";
import type { InstanceOptions } from "./options.js";

export function needsConnecting(input: GraphInput, options: InstanceOptions): boolean {
  const network = typeof input === "object" && input !== null && isNetwork(input) ? input : undefined;
  if (network?.connections) return false;
  const { terminalPoints, rootPoint, connect, candidates, maxDistance } = options;
  if ([terminalPoints, rootPoint, connect, candidates, maxDistance].some((given) => given !== undefined))
    return true;
  return (
    network?.layer?.features.some(({ points, polygons }) => points.length + polygons.length > 0) ?? false
  );
}

/** The network with its sites connected. Formulas among the options must have been applied. */
export async function withConnections(input: GraphInput, options: InstanceOptions): Promise<Network> {
  const network = toNetwork(input, options);
  if (!needsConnecting(network, options)) return network;
  return (await import("./connect.js")).connectSites(network, options);
}
