/**
 * Which subsets the recursion tries. For any m ≥ 2, a binary tree with at least 2m − 1 leaves has a subtree with
 * m to 2m − 2 of them: walk down to the larger child until it is that small. Any m is right, so each number of
 * groups gets the m that costs least.
 */

/** Subsets are bit masks. */
export const MAX_GROUPS = 29;

interface Split {
  /** The m above. */
  readonly smallest: number;
  /** The runs of Dijkstra's algorithm that merging this many groups takes. */
  readonly closures: number;
}

/** The best split for each number of groups, filled on demand. */
const splits: Split[] = [0, 1, 2].map(() => ({ smallest: 2, closures: 0 }));

export function splitFor(groupCount: number): Split {
  for (let count = splits.length; count <= groupCount; count++) {
    let best: Split = { smallest: 2, closures: Infinity };
    for (let smallest = 2; 2 * smallest - 1 <= count; smallest++) {
      let closures = 0;
      for (let size = smallest; size <= 2 * smallest - 2; size++) {
        closures += binomial(count, size) * (splits[size].closures + 1 + splits[count - size + 1].closures);
      }
      if (closures < best.closures) best = { smallest, closures };
    }
    splits.push(best);
  }
  return splits[groupCount];
}

function binomial(count: number, size: number): number {
  let result = 1;
  for (let i = 1; i <= size; i++) result = (result * (count - size + i)) / i;
  return result;
}

/** Yields each subset that is worth merging first, with the other items. There must be at least three items. */
export function* splitsOf<Item>(items: readonly Item[]): Generator<[part: Item[], rest: Item[]]> {
  const { smallest } = splitFor(items.length);
  for (let size = smallest; size <= 2 * smallest - 2; size++) {
    for (let set = (1 << size) - 1; set < 1 << items.length; set = nextOfSameSize(set)) {
      const split: [Item[], Item[]] = [[], []];
      for (let i = 0; i < items.length; i++) split[(set >> i) & 1 ? 0 : 1].push(items[i]);
      yield split;
    }
  }
}

function nextOfSameSize(set: number): number {
  const lowest = set & -set;
  const carried = set + lowest;
  return carried | (((set ^ carried) >> 2) / lowest);
}
