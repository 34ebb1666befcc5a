/** The vertices that a file declares on lines of their own, with their coordinates. Other vertices take no memory. */
export class Places {
  readonly vertices: number[] = [];
  /** x and y of each in turn; NaN where the file gives none. */
  private readonly pairs: number[] = [];

  add(vertex: number, x = Number.NaN, y = Number.NaN): void {
    this.vertices.push(vertex);
    this.pairs.push(x, y);
  }

  /**
   * Returns the coordinates in the layout of `Network.coordinates`, with each vertex renumbered; undefined if no
   * vertex has any.
   */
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
