/** Stands in for `Math`. What is not one instruction comes from the host, and so gives the same bits as there. */

export namespace HostMath {
  /** For doubles, one lane of a vector is the only way to a single instruction without a branch. */
  export function min<Value>(a: Value, b: Value): Value {
    if (isFloat<Value>())
      return f64x2.extract_lane(f64x2.pmin(f64x2.splat(b as f64), f64x2.splat(a as f64)), 0) as Value;
    return a < b ? a : b;
  }

  export function max<Value>(a: Value, b: Value): Value {
    if (isFloat<Value>())
      return f64x2.extract_lane(f64x2.pmax(f64x2.splat(b as f64), f64x2.splat(a as f64)), 0) as Value;
    return a > b ? a : b;
  }

  export function imul(a: i32, b: i32): i32 {
    return a * b;
  }

  export function clz32(bits: i32): i32 {
    return clz(bits);
  }

  export function abs(value: f64): f64 {
    return f64.abs(value);
  }

  export function floor(value: f64): f64 {
    return f64.floor(value);
  }

  export function ceil(value: f64): f64 {
    return f64.ceil(value);
  }

  export function trunc(value: f64): f64 {
    return f64.trunc(value);
  }

  export function sqrt(value: f64): f64 {
    return f64.sqrt(value);
  }

  export declare function log(value: f64): f64;
  export declare function log2(value: f64): f64;
  export declare function pow(base: f64, exponent: f64): f64;
}
