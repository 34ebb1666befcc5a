/**
 * The file that Node, or a worker thread, starts: runs the command's bundle, from V8's code cache where one fits.
 * It is built as CommonJS, because starting Node's module loader takes longer than solving a small instance.
 */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/** The hash of the bundle. The build fills it in. */
declare const BUNDLE_HASH: string;
/** The build makes one launcher for the main thread and one for worker threads. */
declare const IS_WORKER: boolean;

const bundlePath = `${__dirname}/command.cjs`;
/**
 * V8 would accept a cache from another build of Node, or for another bundle of the same length, so the file's
 * name identifies both. Without a cache, the bundle is compiled as usual.
 */
export const cachePath = `${__dirname}/command-${BUNDLE_HASH}-${process.version}-${process.platform}-${process.arch}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

/** The bundle is one function, in ASCII. */
export const script = new Script(readFileSync(bundlePath, "latin1"), {
  filename: bundlePath,
  cachedData: readCache(),
});
script.runInThisContext()(require, __dirname, IS_WORKER);
