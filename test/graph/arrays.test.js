import { expect, test } from "vitest";
import { range, sortByKey } from "../../src/graph/arrays.ts";
import { Heap } from "../../src/graph/heap.ts";
import { Random } from "../../src/graph/random.ts";

const KEYS = {
  even: (random) => random.fraction(),
  "few values": (random) => random.below(3),
  "many magnitudes": (random) => 2 ** (random.below(100) - 50),
  "either sign": (random) => random.below(2 ** 30) - 2 ** 29,
};

test.each(Object.keys(KEYS))("keys of %s come out in order, from the sort and from the heap", (kind) => {
  const random = new Random(1);
  for (const length of [0, 1, 2, 5, 20, 21, 100, 3000]) {
    const key = Float64Array.from({ length }, () => KEYS[kind](random));
    const expected = [...key.keys()].sort((a, b) => key[a] - key[b]);
    expect([...sortByKey(range(length), key)]).toEqual(expected);
    const heap = new Heap(length);
    for (let item = 0; item < length; item++) heap.push(item, key[item] + random.below(2));
    for (let item = 0; item < length; item++) heap.lower(item, key[item]);
    expect(expected.map(() => key[heap.pop()])).toEqual(expected.map((item) => key[item]));
  }
});
