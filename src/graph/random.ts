import { type int, Shared, toInt, unsigned } from "../wasm/intrinsics.js";

/** Seeded pseudo-random numbers (a Weyl sequence through an integer hash), the same on every platform. */
export class Random extends Shared {
  private state: int;

  constructor(seed: int) {
    super();
    this.state = mix(seed | 0);
  }

  /** Returns a number in [0, 1). */
  fraction(): number {
    this.state = (this.state - 0x61c88647) | 0;
    return unsigned(mix(this.state)) / 2 ** 32;
  }

  /** Returns a whole number in [0, bound). */
  below(bound: int): int {
    return toInt(this.fraction() * bound);
  }

  /** Returns a new generator seeded from this one, for work on another thread. */
  fork(): Random {
    return new Random(this.below(1 << 30));
  }

  shuffle<Items extends Int32Array | unknown[]>(items: Items): Items {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item as int;
    }
    return items;
  }
}

/** Scrambles 32 bits, so that close inputs give unrelated outputs. */
export function mix(value: int): int {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}
