/** Positions for a graph that has none: each component is laid out alone, and they are packed in rows. */
import { findComponents } from "../../graph/components.js";
import { Graph } from "../../graph/graph.js";
import { Random } from "../../graph/random.js";
import { SubgraphCutter } from "../../graph/subgraph.js";
import { boxAround, fitInto } from "../geometry.js";
import { magnified } from "./lens.js";
import { layOutConnected } from "./multilevel.js";

/** The gap between components, in units in which each vertex takes an area of about 1. */
const GAP = 1.5;
/** Beside a component with most of the vertices, the others and their gaps are drawn this much smaller. */
const SMALL_COMPONENT_SCALE = 0.35;
/** The width of the whole over its height, as far as the components allow. */
const ASPECT = 1.5;

/**
 * Returns a point for each vertex; the same graph always gives the same points. In a small-world graph, the
 * `featured` edges (a tree) are spread over the picture, as they would otherwise crowd into its middle.
 */
export function computeLayout(graph: Graph, featured: readonly number[] = []): Float64Array {
  const { stiffness, mass } = weigh(graph, isSmallWorld(graph, featured) ? featured : []);
  const cutter = new SubgraphCutter(new Graph(graph.vertexCount, { ...graph, weight: stiffness }));
  const { count, members, first } = findComponents(graph, new Uint8Array(graph.vertexCount));
  const random = new Random(0);
  const featuredVertices = new Set(featured.flatMap((edge) => [graph.source[edge], graph.target[edge]]));
  const parts = Array.from({ length: count }, (_, part) => members.subarray(first[part], first[part + 1]))
    .sort((a, b) => b.length - a.length)
    .map((vertices) => {
      const springs = {
        graph: cutter.around(vertices, vertices).graph,
        mass: Float64Array.from(vertices, (v) => mass[v]),
      };
      const points = layOutConnected(springs, random);
      const inTree = [...vertices.keys()].filter((i) => featuredVertices.has(vertices[i]));
      return { vertices, points: levelled(magnified(points, inTree)) };
    });
  return pack(parts, graph.vertexCount);
}

/**
 * Returns whether the tree's component has a logarithmic radius. A mesh, such as a road network, does not, and needs
 * no help to show a tree.
 */
function isSmallWorld({ source, firstArc, arcHead }: Graph, tree: readonly number[]): boolean {
  if (tree.length === 0) return false;
  const steps = new Map([[source[tree[0]], 0]]);
  let most = 0;
  for (const [vertex, own] of steps) {
    most = own;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      if (!steps.has(arcHead[arc])) steps.set(arcHead[arc], own + 1);
    }
  }
  return most <= 2 * Math.log2(steps.size);
}

function weigh(graph: Graph, featured: readonly number[]): { stiffness: Float64Array; mass: Float64Array } {
  const { source, target, vertexCount } = graph;
  // Edges at hubs get weak springs, or the hubs would pull everything into one clump.
  const stiffness = graph.weight.map((_, edge) => {
    const degree = Math.max(1, graph.degree(source[edge]), graph.degree(target[edge]));
    return 1 / (degree * degree);
  });
  const mass = new Float64Array(vertexCount).fill(1);
  const emphasis = Math.max(1, vertexCount / (featured.length + 1));
  for (const edge of featured) {
    mass[source[edge]] = mass[target[edge]] = emphasis;
    stiffness[edge] = emphasis / 4;
  }
  return { stiffness, mass };
}

/** Turns the points so that their longest axis lies flat, as screens and pages are wide. */
function levelled(points: Float64Array): Float64Array {
  const mean = [0, 0];
  for (let i = 0; i < points.length; i++) mean[i & 1] += (2 * points[i]) / points.length;
  let [skew, stretch] = [0, 0];
  for (let i = 0; i < points.length; i += 2) {
    const [x, y] = [points[i] - mean[0], points[i + 1] - mean[1]];
    skew += 2 * x * y;
    stretch += x * x - y * y;
  }
  const angle = Math.atan2(skew, stretch) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map((value, i) => value * cos + (i & 1 ? -points[i - 1] : points[i + 1]) * sin);
}

function pack(
  parts: readonly { vertices: Int32Array; points: Float64Array }[],
  vertexCount: number,
): Float64Array {
  const hasGiantComponent = parts[0]?.vertices.length > vertexCount / 2;
  const scale = hasGiantComponent ? SMALL_COMPONENT_SCALE : 1;
  const gap = scale * GAP;
  const sizes = parts.map(({ vertices, points }, part) => {
    const box = boxAround(points);
    const width = (part > 0 ? scale : 1) * Math.sqrt(ASPECT * (vertices.length - 1));
    return { width, height: (width * box.height) / (box.width || 1) };
  });
  const area = sizes.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const rowWidth = hasGiantComponent ? sizes[0].width : Math.sqrt(ASPECT * area);
  const packed = new Float64Array(2 * vertexCount);
  let [x, y, rowHeight] = [0, 0, 0];
  parts.forEach(({ vertices, points }, part) => {
    const { width, height } = sizes[part];
    if (x > 0 && x + width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + gap, 0];
    const placed = fitInto(points, { x, y, width, height });
    for (let i = 0; i < placed.length; i++) packed[2 * vertices[i >> 1] + (i & 1)] = placed[i];
    x += width + gap;
    rowHeight = Math.max(rowHeight, height);
  });
  return packed;
}
