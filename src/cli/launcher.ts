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

/** The bundle and each of its parts is one function, in ASCII. */
function compile(path: string, cachedData?: Buffer): Script {
  return new Script(readFileSync(path, "latin1"), { filename: path, cachedData });
}

const modules = new Map<string, { exports: unknown }>();

function run(name: string, code: Script): { exports: unknown } {
  const module = { exports: {} };
  modules.set(name, module);
  code.runInThisContext()(load, __dirname, IS_WORKER, module);
  return module;
}

/** Stands for `require` in the bundle and its parts. */
function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  return (modules.get(name) ?? run(name, compile(`${__dirname}/parts/${name}`))).exports;
}

export const script = compile(bundlePath, readCache());
run("./command.cjs", script);
