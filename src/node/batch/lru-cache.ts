/** A cache of a fixed number of values, which drops the least recently used one. */
export class LruCache<Value> {
  /** In the order of their last use. */
  private readonly values = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(key: string, make: () => Value): Value {
    const value = this.values.has(key) ? (this.values.get(key) as Value) : make();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.capacity) this.forget(this.values.keys().next().value as string);
    return value;
  }

  forget(key: string): void {
    this.values.delete(key);
  }
}
