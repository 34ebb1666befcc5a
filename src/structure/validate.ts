/** Checks Definition 3.1 of the paper, in time linear in the graph and the bags. */
import type { Problem } from "../problem/problem.js";
import type { Decomposition } from "./decomposition.js";

type VertexFault<Condition, Kind> = {
  readonly condition: Condition;
  readonly kind: Kind;
  readonly vertex: number;
  readonly bag: number;
};

/** The first condition that fails, and where. Bags are given by their index. */
export type DecompositionFault =
  | { readonly condition: "tree"; readonly kind: "no root" }
  | {
      readonly condition: "tree";
      readonly kind: "second root" | "unknown parent" | "cycle";
      readonly bag: number;
    }
  | { readonly condition: "K.A"; readonly kind: "in no bag"; readonly vertex: number }
  | VertexFault<"K.A", "unknown vertex" | "repeated">
  | (VertexFault<"K.A", "bags apart"> & { readonly otherBag: number })
  | { readonly condition: "K.B"; readonly kind: "edge in no bag"; readonly edge: number }
  | VertexFault<"K.C", "free in an inner bag" | "free and in another bag">
  | VertexFault<"K.D", "free terminal">;

/** Undefined if `decomposition` is a tree K-free decomposition of the problem. */
export function findDecompositionFault(
  problem: Problem,
  decomposition: Decomposition,
): DecompositionFault | undefined {
  const children = listChildren(decomposition);
  const topBag = new Int32Array(problem.graph.vertexCount).fill(-1);
  return (
    findParentFault(decomposition, children) ??
    findListFault(problem, decomposition) ??
    findFreeFault(problem, decomposition, children) ??
    findSubtreeFault(decomposition, children, topBag) ??
    findEdgeFault(problem, decomposition, topBag)
  );
}

/** Linked lists, ended by -1. */
interface Children {
  readonly first: Int32Array;
  readonly next: Int32Array;
}

function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

function listChildren(bags: Decomposition): Children {
  const first = new Int32Array(bags.length).fill(-1);
  const next = new Int32Array(bags.length).fill(-1);
  for (let bag = bags.length - 1; bag >= 0; bag--) {
    const { parent } = bags[bag];
    if (!isIndex(parent, bags.length)) continue;
    next[bag] = first[parent];
    first[parent] = bag;
  }
  return { first, next };
}

function findParentFault(bags: Decomposition, { first, next }: Children): DecompositionFault | undefined {
  const queue: number[] = [];
  for (let bag = 0; bag < bags.length; bag++) {
    const { parent } = bags[bag];
    if (isIndex(parent, bags.length)) continue;
    if (parent !== -1) return { condition: "tree", kind: "unknown parent", bag };
    if (queue.push(bag) > 1) return { condition: "tree", kind: "second root", bag };
  }
  if (queue.length === 0) return { condition: "tree", kind: "no root" };
  const reached = new Uint8Array(bags.length);
  for (const bag of queue) {
    reached[bag] = 1;
    for (let child = first[bag]; child >= 0; child = next[child]) queue.push(child);
  }
  const bag = reached.indexOf(0);
  return bag < 0 ? undefined : { condition: "tree", kind: "cycle", bag };
}

function findListFault({ graph }: Problem, bags: Decomposition): DecompositionFault | undefined {
  const seenIn = new Int32Array(graph.vertexCount).fill(-1);
  for (let bag = 0; bag < bags.length; bag++) {
    for (const part of [bags[bag].core, bags[bag].free]) {
      for (let i = 0; i < part.length; i++) {
        const vertex = part[i];
        if (!isIndex(vertex, seenIn.length)) return { condition: "K.A", kind: "unknown vertex", vertex, bag };
        if (seenIn[vertex] === bag) return { condition: "K.A", kind: "repeated", vertex, bag };
        seenIn[vertex] = bag;
      }
    }
  }
  const vertex = seenIn.indexOf(-1);
  return vertex < 0 ? undefined : { condition: "K.A", kind: "in no bag", vertex };
}

function findFreeFault(
  { isTerminal }: Problem,
  bags: Decomposition,
  children: Children,
): DecompositionFault | undefined {
  const taken = new Uint8Array(isTerminal.length);
  for (const { core } of bags) for (let i = 0; i < core.length; i++) taken[core[i]] = 1;
  for (let bag = 0; bag < bags.length; bag++) {
    const { free } = bags[bag];
    for (let i = 0; i < free.length; i++) {
      const vertex = free[i];
      if (isTerminal[vertex]) return { condition: "K.D", kind: "free terminal", vertex, bag };
      if (children.first[bag] >= 0) return { condition: "K.C", kind: "free in an inner bag", vertex, bag };
      if (taken[vertex]) return { condition: "K.C", kind: "free and in another bag", vertex, bag };
      taken[vertex] = 1;
    }
  }
  return undefined;
}

/** A vertex's bags are connected if just one of them, its top bag, has no parent that holds it. Fills `topBag`. */
function findSubtreeFault(
  bags: Decomposition,
  { first, next }: Children,
  topBag: Int32Array,
): DecompositionFault | undefined {
  const heldBy = new Int32Array(topBag.length).fill(-1);
  const root = bags.findIndex(({ parent }) => parent < 0);
  for (const vertex of bags[root].core) topBag[vertex] = root;
  for (let parent = 0; parent < bags.length; parent++) {
    const { core, free } = bags[parent];
    for (let i = 0; i < free.length; i++) topBag[free[i]] = parent;
    for (let i = 0; i < core.length; i++) heldBy[core[i]] = parent;
    for (let bag = first[parent]; bag >= 0; bag = next[bag]) {
      for (const vertex of bags[bag].core) {
        if (heldBy[vertex] === parent) continue;
        const otherBag = topBag[vertex];
        if (otherBag >= 0) return { condition: "K.A", kind: "bags apart", vertex, bag, otherBag };
        topBag[vertex] = bag;
      }
    }
  }
  return undefined;
}

/** Two subtrees meet only if one holds the other's top bag, so each vertex's arcs are scanned once. */
function findEdgeFault(
  { graph }: Problem,
  bags: Decomposition,
  topBag: Int32Array,
): DecompositionFault | undefined {
  const { firstArc, arcHead, arcEdge, source, target } = graph;
  const heldBy = new Int32Array(graph.vertexCount).fill(-1);
  const covered = new Uint8Array(graph.edgeCount);
  for (let bag = 0; bag < bags.length; bag++) {
    const { core, free } = bags[bag];
    const vertices = free.length > 0 ? [...core, ...free] : core;
    for (let i = 0; i < vertices.length; i++) heldBy[vertices[i]] = bag;
    for (let i = 0; i < vertices.length; i++) {
      const vertex = vertices[i];
      if (topBag[vertex] !== bag) continue;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (heldBy[arcHead[arc]] === bag) covered[arcEdge[arc]] = 1;
      }
    }
  }
  for (let edge = covered.indexOf(0); edge >= 0; edge = covered.indexOf(0, edge + 1)) {
    if (source[edge] !== target[edge]) return { condition: "K.B", kind: "edge in no bag", edge };
  }
  return undefined;
}
