/** A hypercube with every second corner a terminal. Dual ascent does not prove it, and from 7 dimensions on nothing soon does. */
export function cube(dimensions) {
  const [edges, terminals] = [[], []];
  for (let corner = 0; corner < 2 ** dimensions; corner++) {
    const bits = [...Array(dimensions).keys()].filter((bit) => (corner >> bit) & 1);
    for (const bit of bits) edges.push([corner, corner ^ (1 << bit), 100 + ((7 * corner + 3 * bit) % 11)]);
    if (bits.length % 2 === 0) terminals.push(corner);
  }
  return { edges, terminals };
}

/** A cube as a CSV file, and the flags that name its terminals. */
export function cubeFile({ edges, terminals }) {
  return { text: `source,target,weight\n${edges.join("\n")}\n`, flags: ["--terminals", terminals.join()] };
}

/** Branch-and-cut proves this one in seconds, but branches long enough to change to the simplex method. */
export const LP_CUBE = { ...cube(6), terminals: cube(6).terminals.slice(0, 26) };

/** What an answer holds if it is the optimum of `LP_CUBE`, and the LP solver had a part in it. */
export const BY_LP = /"status":"optimal",.*"weight":3306,.* [1-9]\d* simplex iterations/;
