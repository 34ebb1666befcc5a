/**
 * The multilevel spring-electrical layout (Walshaw, 2003; Hu, 2005) of a connected graph: edges
 * pull with the square of their length, and all vertices push each other away.
 */
import type { Random } from "../../graph/random.js";
import { coarsen, type Springs } from "./coarsen.js";
import { addRepulsion } from "./repulsion.js";

/**
 * The vertex moves to spend on one level, within the two limits on its rounds. More take longer and give a tidier
 * layout.
 */
const MOVES_PER_LEVEL = 400_000;
const FEWEST_ROUNDS = 10;
const MOST_ROUNDS = 200;
/** The share of its last move that a vertex repeats. Momentum helps large parts of the graph to unfold. */
const MOMENTUM = 0.7;

/** Returns x and y of each vertex in turn. */
export function layOutConnected(springs: Springs, random: Random): Float64Array {
  const levels: { fine: Springs; groupOf: Int32Array }[] = [];
  for (let fine = springs; fine.mass.length > 1; ) {
    const { coarse, groupOf } = coarsen(fine, random);
    levels.push({ fine, groupOf });
    fine = coarse;
  }
  let points = new Float64Array(2);
  let spacing = 1;
  for (const { fine, groupOf } of levels.reverse()) {
    const coarse = points;
    points = new Float64Array(2 * groupOf.length);
    for (let i = 0; i < points.length; i++) {
      points[i] = coarse[2 * groupOf[i >> 1] + (i & 1)] + (random.fraction() - 0.5) * spacing * 0.3;
    }
    spacing = relax(fine, points);
  }
  return points;
}

/** Moves the points towards a balance of forces, and returns the typical length of an edge. */
function relax(springs: Springs, points: Float64Array): number {
  const { mass } = springs;
  const spacing = rescale(springs, points);
  const wanted = Math.min(MOST_ROUNDS, 10 * mass.length, MOVES_PER_LEVEL / mass.length);
  const rounds = Math.max(FEWEST_ROUNDS, Math.round(wanted));
  const force = new Float64Array(points.length);
  const move = new Float64Array(points.length);
  const rigidity = new Float64Array(mass.length);
  for (let round = 0; round < rounds; round++) {
    addRepulsion(points, mass, force.fill(0));
    addAttraction(springs, points, force, rigidity.fill(0));
    const longest = spacing * (1 - round / rounds);
    for (let vertex = 0; vertex < mass.length; vertex++) {
      const x = MOMENTUM * move[2 * vertex] + force[2 * vertex] / rigidity[vertex];
      const y = MOMENTUM * move[2 * vertex + 1] + force[2 * vertex + 1] / rigidity[vertex];
      const share = Math.min(1, longest / Math.sqrt(x * x + y * y));
      points[2 * vertex] += move[2 * vertex] = x * share;
      points[2 * vertex + 1] += move[2 * vertex + 1] = y * share;
    }
  }
  return spacing;
}

/** `rigidity` is how fast a vertex's pull grows as it moves: dividing by it is a Newton step. */
function addAttraction(
  { graph }: Springs,
  points: Float64Array,
  force: Float64Array,
  rigidity: Float64Array,
): void {
  const { source, target, weight } = graph;
  for (let edge = 0; edge < source.length; edge++) {
    const u = source[edge];
    const v = target[edge];
    const dx = points[2 * v] - points[2 * u];
    const dy = points[2 * v + 1] - points[2 * u + 1];
    const pull = weight[edge] * Math.sqrt(dx * dx + dy * dy + Number.EPSILON);
    force[2 * u] += dx * pull;
    force[2 * u + 1] += dy * pull;
    force[2 * v] -= dx * pull;
    force[2 * v + 1] -= dy * pull;
    rigidity[u] += 2 * pull;
    rigidity[v] += 2 * pull;
  }
}

/**
 * Scales the points to the size of least energy, which moves alone would reach slowly: there,
 * Σ stiffness × length³ over the edges equals Σ mass × mass over the pairs. Returns the mean length.
 */
function rescale({ graph, mass }: Springs, points: Float64Array): number {
  let [total, pairs, cubes, lengths] = [0, 0, 0, 0];
  for (const own of mass) {
    pairs += own * total;
    total += own;
  }
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const [u, v] = [2 * graph.source[edge], 2 * graph.target[edge]];
    const length = Math.hypot(points[u] - points[v], points[u + 1] - points[v + 1]);
    cubes += graph.weight[edge] * length * length * length;
    lengths += length;
  }
  const scale = Math.cbrt(pairs / cubes);
  for (let i = 0; i < points.length; i++) points[i] *= scale;
  return (scale * lengths) / graph.edgeCount;
}
