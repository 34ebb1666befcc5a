/**
 * Finds pockets: parts without terminals that meet the rest in a few ports. Terminals, hubs and the
 * ports found so far are anchors, which no pocket holds. Whatever falls apart at the anchors is a
 * pocket at once; the others are cut off by local flows.
 */
import { ascending } from "../graph/arrays.js";
import { type Components, findComponents } from "../graph/components.js";
import type { Graph } from "../graph/graph.js";
import { Lists } from "../graph/lists.js";
import type { Random } from "../graph/random.js";
import type { Problem } from "../problem/problem.js";
import { FINDER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { type int, toInt } from "../wasm/intrinsics.js";
import { LocalCutter } from "./local-cut.js";

/** A list of each for every pocket. */
export interface Pockets {
  readonly inside: Lists;
  /** Exactly the neighbours of the inside. */
  readonly ports: Lists;
}

export function noPockets(): Pockets {
  return { inside: new Lists(), ports: new Lists() };
}

export interface PocketSearch {
  readonly maxPorts: int;
  /** Whether vertices of outstanding degree are anchors. It is far faster, but splits a pocket with its own hubs. */
  readonly hubs: boolean;
  /** Ticks that may go into growths that find nothing. Each pocket found adds to them. */
  readonly patience: number;
}

/** The largest cut that local flows look for. */
export const MAX_FLOW_PORTS = 11;

/** Pockets that share no inside vertex, and none of which holds another's port. */
export function* findPockets(
  problem: Problem,
  search: PocketSearch,
  random: Random,
  work: Work,
): Task<Pockets> {
  const { graph } = problem;
  const isAnchor = problem.isTerminal.slice();
  if (search.hubs) markHubs(graph, isAnchor);
  const pockets = noPockets();
  const seeds = splitAtAnchors(graph, isAnchor, search.maxPorts, pockets);
  if (work.spend(2 * graph.size)) yield;
  if (seeds.length === 0) return pockets;

  const cutter = new LocalCutter(graph, isAnchor);
  const settledUntil = new Float64Array(graph.vertexCount);
  let patience = search.patience;
  // A growth that swallows a port finds the union of two pockets, so the smallest cuts go first.
  let allowed = 0;
  for (let pass = 1, refused = 1; refused > 0; pass++) {
    const before = pockets.inside.count;
    let smallestRefused = graph.vertexCount;
    refused = 0;
    for (
      let next = 0;
      next < seeds.length && (refused < FINDER.probes || pockets.inside.count > before);
      next++
    ) {
      const seed = draw(seeds, next, random);
      if (isAnchor[seed] || settledUntil[seed] >= pass) continue;
      const hasCut = cutter.grow(seed, search.maxPorts, patience);
      const { side, cut, ticks } = cutter;
      const isTaken = hasCut && cut.length <= allowed;
      for (const vertex of side) settledUntil[vertex] = isTaken ? Infinity : pass;
      if (isTaken) {
        pockets.inside.add(Int32Array.from(side));
        pockets.ports.add(Int32Array.from(cut));
        for (const port of cut) isAnchor[port] = 1;
      } else if (hasCut) {
        smallestRefused = Math.min(smallestRefused, cut.length);
        refused++;
      }
      if (!hasCut) patience -= ticks;
      else if (side.length >= FINDER.leastPocket) patience += isTaken ? 2 * ticks : -ticks / 4;
      if (work.spend(ticks)) yield;
      if (patience < 0) return pockets;
    }
    if (pockets.inside.count === before) allowed = smallestRefused;
  }
  return pockets;
}

/** One step of a shuffle. */
function draw(items: int[], place: int, random: Random): int {
  const other = place + random.below(items.length - place);
  const item = items[other];
  items[other] = items[place];
  items[place] = item;
  return item;
}

function markHubs(graph: Graph, isAnchor: Uint8Array): void {
  const threshold = 4 + (3.5 * graph.arcHead.length) / graph.vertexCount;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    if (graph.degree(vertex) > threshold) isAnchor[vertex] = 1;
}

/** Adds the components between anchors that have few ports to `pockets`, and returns the vertices of the others. */
function splitAtAnchors(graph: Graph, isAnchor: Uint8Array, maxPorts: int, pockets: Pockets): int[] {
  const components = findComponents(graph, isAnchor);
  const { members, first } = components;
  const lastSeenBy = new Int32Array(graph.vertexCount).fill(-1);
  const large: int[] = [];
  const ports = new Lists();
  for (let component = 0; component < components.count; component++) {
    if (first[component + 1] - first[component] < FINDER.leastPocket) continue;
    large.push(component);
    listPorts(graph, components, component, lastSeenBy, ports);
  }
  // A component with more ports than most may be several pockets round a port that is no anchor.
  const usual = large.length > FINDER.probes ? Math.min(maxPorts, medianSize(ports)) : 1;
  const seeds: int[] = [];
  for (let index = 0; index < large.length; index++) {
    const inside = members.slice(first[large[index]], first[large[index] + 1]);
    if (ports.sizeOf(index) > usual) for (const vertex of inside) seeds.push(vertex);
    else {
      pockets.inside.add(inside);
      pockets.ports.add(ports.at(index));
    }
  }
  return seeds;
}

function medianSize(lists: Lists): int {
  const sizes = new Float64Array(lists.count);
  for (let list = 0; list < lists.count; list++) sizes[list] = lists.sizeOf(list);
  return toInt(ascending(sizes)[lists.count >> 1]);
}

function listPorts(
  { firstArc, arcHead }: Graph,
  { members, first, componentOf }: Components,
  component: int,
  lastSeenBy: Int32Array,
  ports: Lists,
): void {
  for (let i = first[component]; i < first[component + 1]; i++) {
    for (let arc = firstArc[members[i]]; arc < firstArc[members[i] + 1]; arc++) {
      const head = arcHead[arc];
      if (componentOf[head] >= 0 || lastSeenBy[head] === component) continue;
      lastSeenBy[head] = component;
      ports.push(head);
    }
  }
  ports.close();
}
