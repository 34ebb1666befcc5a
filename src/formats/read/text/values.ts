/** Attribute values that a file spells as text. */
import { DECIMAL } from "./scanner.js";

/** A decimal, or infinity or NaN as C, Python, R, Java and XML Schema spell them. Undefined for other text. */
export function parseReal(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(text) ? Number.NaN : undefined;
}

/** Whether the text is a whole number that a double cannot hold, such as a long id. */
export function isLongInteger(text: string): boolean {
  return text.length > 15 && /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
}

/** The value of an attribute with a declared type. Text that does not fit the type, or a double, stays text; a blank is null. */
export function typedValue(text: string, type: string): unknown {
  const bare = text.trim();
  if (bare === "" && /^(int|long|float|double|boolean)/.test(type)) return null;
  if (type === "boolean" && /^(true|false|0|1)$/i.test(bare)) return /^(true|1)$/i.test(bare);
  if (!/^(int|long|float|double)/.test(type)) return text;
  return isLongInteger(bare) ? bare : (parseReal(bare) ?? text);
}
