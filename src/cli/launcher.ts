/**
 * The file that Node starts: runs the command's bundle, from V8's code cache where one fits.
 * It is built as CommonJS, because starting Node's module loader takes longer than solving a small instance.
 */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

const bundlePath = `${__dirname}/command.cjs`;
/** V8 does not tell builds of Node apart, so the name does. Without a cache, the bundle is compiled as usual. */
export const cachePath = `${__dirname}/command-${process.version}-${process.platform}-${process.arch}.cache`;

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
script.runInThisContext()(require, __dirname);
