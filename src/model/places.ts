/** The vertices that a file describes on lines of their own, with their coordinates. Takes no memory for the others. */
export class Places {
  readonly vertices: number[] = [];
  /** x and y of each in turn; NaN where the file gives none. */
  private readonly pairs: number[] = [];

  add(vertex: number, x = Number.NaN, y = Number.NaN): void {
    this.vertices.push(vertex);
    this.pairs.push(x, y);
  }

  /** As a network's `coordinates`, after `renumber` has been applied to each vertex. Undefined if none has any. */
  toCoordinates(
    vertexCount: number,
    renumber = (vertex: number): number => vertex,
  ): Float64Array | undefined {
    const { vertices, pairs } = this;
    let coordinates: Float64Array | undefined;
    for (let i = 0; i < vertices.length; i++) {
      if (Number.isNaN(pairs[2 * i + 1])) continue;
      coordinates ??= new Float64Array(2 * vertexCount).fill(Number.NaN);
      const at = 2 * renumber(vertices[i]);
      coordinates[at] = pairs[2 * i];
      coordinates[at + 1] = pairs[2 * i + 1];
    }
    return coordinates;
  }
}
