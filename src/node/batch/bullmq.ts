/**
 * Loads BullMQ, which only `--queue` needs. package.json admits any version of it, so that the version which an
 * application uses never keeps it from installing this package. The version is checked here instead.
 */
import { createRequire } from "node:module";
import { InputError } from "../../model/errors.js";

export type BullMq = typeof import("bullmq");

/** By major version, the least minor version that works. The tests run with both. */
const SUPPORTED: Readonly<Record<number, number>> = { 5: 81, 6: 9 };

const ADVICE = "install it beside exact-steiner with: npm install bullmq@6 ioredis@5";

export async function loadBullMq(): Promise<BullMq> {
  const require = createRequire(import.meta.url);
  try {
    const { version } = require("bullmq/package.json");
    const [major, minor] = version.split(".").map(Number);
    if (!(minor >= SUPPORTED[major])) {
      const ranges = Object.entries(SUPPORTED).map((least) => `^${least.join(".")}`);
      throw new InputError(`--queue needs BullMQ ${ranges.join(" or ")}, but found ${version}; ${ADVICE}`);
    }
    // BullMQ 5 brings its Redis client along, and BullMQ 6 does not.
    createRequire(require.resolve("bullmq")).resolve("ioredis");
    return await import("bullmq");
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith("MODULE_NOT_FOUND")) throw error;
    throw new InputError(`--queue needs BullMQ with ioredis; ${ADVICE}`);
  }
}
