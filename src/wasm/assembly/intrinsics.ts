/** The WebAssembly side of `../intrinsics.ts`, which says what each does. */
import { allocate, allocateIn, arenaOf, closeArena, currentArena, free, openArena, sizeOf } from "./arenas";
import { Vector } from "./typed-arrays";

export type int = i32;

/** What `yield` becomes. The host unwinds the stack here, and later rewinds it. */
export declare function pause(): void;

export function toInt(value: f64): i32 {
  return i32(value);
}

export function toDouble(value: i32): f64 {
  return f64(value);
}

export function unsigned(bits: i32): f64 {
  return f64(u32(bits));
}

export function popCount(bits: i32): i32 {
  return popcnt(bits);
}

export function lowestBit(bits: i32): i32 {
  return ctz(bits);
}

export function grown<Items>(array: Items, length: i32): Items {
  return changetype<Items>(array.resized(length));
}

export function blankDoubles(length: i32): Vector<f64, f64> {
  return changetype<Vector<f64, f64>>(allocate(u64(u32(length)) << 3));
}

export function discard<Items>(array: Items): void {
  free(changetype<usize>(array));
}

export function openScope(): void {
  openArena(currentArena());
}

export function closeScope(): void {
  closeArena(currentArena());
}

export function closeScopeKeeping<Items>(array: Items): Items {
  const scope = currentArena();
  const items = changetype<usize>(array);
  const kept = arenaOf(items) === scope ? allocateIn(scope.outer, sizeOf(items)) : items;
  if (kept !== items) memory.copy(kept, items, sizeOf(items));
  closeArena(scope);
  return changetype<Items>(kept);
}

export function lowerToSums(cells: Vector<f64, f64>, into: i32, left: i32, right: i32, length: i32): void {
  const toLeft = usize(left - into) << 3;
  const toRight = usize(right - into) << 3;
  const end = cells.addressOf(into + length);
  for (let at = cells.addressOf(into); at < end; at += 16) {
    v128.store(at, f64x2.pmin(v128.load(at), f64x2.add(v128.load(at + toLeft), v128.load(at + toRight))));
  }
}

export class Shared {}

export class Constant {}

export class Resident {}
