/** The straight pieces of a map's lines, and the changes that join them. */
import type { Layer, Position } from "../../../model/layer.js";
import { mustWait, waitForSlice } from "../../../runtime/turns.js";
import { PositionTable } from "./position-table.js";

/** Each segment has an entry in each list. Those of one feature follow each other, in the order of its lines. */
export class Segments {
  readonly source: number[] = [];
  readonly target: number[] = [];
  readonly starts: Position[] = [];
  readonly ends: Position[] = [];
  readonly feature: number[] = [];

  get count(): number {
    return this.source.length;
  }

  /** A segment from a vertex to itself is left out. */
  add(source: number, target: number, start: Position, end: Position, feature: number): void {
    if (source === target) return;
    this.source.push(source);
    this.target.push(target);
    this.starts.push(start);
    this.ends.push(end);
    this.feature.push(feature);
  }
}

/** A vertex to put into a segment, at a share of its way. */
interface Cut {
  readonly share: number;
  readonly vertex: number;
}

/** A graph of segments. Cuts and merges are collected, and take effect together with `applyChanges`. */
export class SegmentGraph {
  readonly vertices = new PositionTable();
  segments = new Segments();
  /** The segments that close gaps. Each belongs to the feature whose end it extends. */
  readonly links = new Segments();
  /** For each vertex at which a line ends, the first such feature. */
  lineEnds = new Map<number, number>();
  private readonly mergedInto = new Map<number, number>();
  private readonly cuts = new Map<number, Cut[]>();
  private hasChanges = false;

  static async of({ features }: Layer): Promise<SegmentGraph> {
    const graph = new SegmentGraph();
    const { vertices, segments, lineEnds } = graph;
    for (const [feature, { lines }] of features.entries()) {
      if (feature % 256 === 0 && mustWait()) await waitForSlice();
      for (const line of lines) {
        let previous = -1;
        for (let i = 0; i < line.length; i++) {
          const vertex = vertices.add(line[i]);
          if (i > 0) segments.add(previous, vertex, line[i - 1], line[i], feature);
          if ((i === 0 || i === line.length - 1) && !lineEnds.has(vertex)) lineEnds.set(vertex, feature);
          previous = vertex;
        }
      }
    }
    return graph;
  }

  /** The vertex that stands for this one: the first of those that it was merged with. */
  survivor(vertex: number): number {
    let at = vertex;
    for (let next = this.mergedInto.get(at); next !== undefined; next = this.mergedInto.get(at)) at = next;
    return at;
  }

  merge(a: number, b: number): void {
    const [first, second] = [this.survivor(a), this.survivor(b)];
    if (first === second) return;
    this.mergedInto.set(Math.max(first, second), Math.min(first, second));
    this.hasChanges = true;
  }

  cut(segment: number, share: number, vertex: number): void {
    const cuts = this.cuts.get(segment);
    if (cuts) cuts.push({ share, vertex });
    else this.cuts.set(segment, [{ share, vertex }]);
    this.hasChanges = true;
  }

  /** Returns whether there were any. */
  async applyChanges(): Promise<boolean> {
    if (!this.hasChanges) return false;
    const { source, target, starts, ends, feature, count } = this.segments;
    const pieces = new Segments();
    for (let segment = 0; segment < count; segment++) {
      if (segment % 1024 === 0 && mustWait()) await waitForSlice();
      let from = this.survivor(source[segment]);
      let start = starts[segment];
      const last = this.survivor(target[segment]);
      for (const { share, vertex } of this.cuts.get(segment)?.sort((a, b) => a.share - b.share) ?? []) {
        const to = this.survivor(vertex);
        if (to === from || to === last) continue;
        const [a, b] = [starts[segment][2], ends[segment][2]];
        const end = Number.isFinite(a + b)
          ? [...this.vertices.at(to), a + share * (b - a)]
          : this.vertices.at(to);
        pieces.add(from, to, start, end, feature[segment]);
        [from, start] = [to, end];
      }
      pieces.add(from, last, start, ends[segment], feature[segment]);
    }
    for (const [vertex] of this.mergedInto) {
      const ending = this.lineEnds.get(vertex);
      const survivor = this.survivor(vertex);
      this.lineEnds.delete(vertex);
      if (ending !== undefined && !this.lineEnds.has(survivor)) this.lineEnds.set(survivor, ending);
    }
    this.segments = pieces;
    this.cuts.clear();
    this.hasChanges = false;
    return true;
  }
}
