/** Minimum-weight bipartite matching, by shortest augmenting paths over potentials (the Hungarian method). */

/**
 * Gives every row a column of its own, at the least total of `weight[row][column]`. Weights are not negative, and
 * infinite where there is no edge. Returns each row's column, or undefined if no such matching exists.
 */
export function matchRows(weight: readonly (readonly number[])[], columnCount: number): number[] | undefined {
  const columnOf = weight.map(() => -1);
  const rowOf = new Array<number>(columnCount).fill(-1);
  const price = new Array<number>(columnCount).fill(0);
  for (let start = 0; start < weight.length; start++) {
    const { last, viaRow } = findPath(weight, start, rowOf, price);
    if (last < 0) return undefined;
    for (let column = last; column >= 0; ) {
      const row = viaRow[column];
      rowOf[column] = row;
      [columnOf[row], column] = [column, columnOf[row]];
    }
  }
  return columnOf;
}

/**
 * Dijkstra's algorithm from the row `start` to an unmatched column; `last` is -1 if none can be reached.
 * Raises the prices so that each row's own column stays its cheapest by weight plus price.
 */
function findPath(
  weight: readonly (readonly number[])[],
  start: number,
  rowOf: readonly number[],
  price: number[],
): { last: number; viaRow: number[] } {
  const distance = price.map(() => Infinity);
  const viaRow = price.map(() => -1);
  const settled = price.map(() => false);
  let last = -1;
  for (let row = start; row >= 0; row = rowOf[last]) {
    const offset = last < 0 ? 0 : distance[last] - weight[row][last] - price[last];
    last = -1;
    for (let column = 0; column < price.length; column++) {
      if (settled[column]) continue;
      const through = offset + weight[row][column] + price[column];
      if (through < distance[column]) {
        distance[column] = through;
        viaRow[column] = row;
      }
      if (distance[column] < (last < 0 ? Infinity : distance[last])) last = column;
    }
    if (last < 0) return { last, viaRow };
    settled[last] = true;
  }
  for (let column = 0; column < price.length; column++) {
    if (settled[column]) price[column] += distance[last] - distance[column];
  }
  return { last, viaRow };
}
