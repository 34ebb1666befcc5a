/**
 * The solver as V8 has optimised it for this machine, kept in a file. A run that starts from it is at full speed at
 * once. Node has no call for this, so two of V8's own functions do it. Whatever does not fit is compiled as usual.
 */
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { Script } from "node:vm";
import { loadBuiltin } from "./builtin.js";
import { writeFile } from "./files.js";

/** Of solver.wasm. The build fills it in. */
declare const SOLVER_HASH: string;

/** These parse only under a flag. The file holds the bytecode of the second, so that no run has to set one. */
const SAVE = "(function (module) { return %SerializeWasmModule(module); })";
const LOAD = "(function (code, binary) { return %DeserializeWasmModule(code, binary); })";

const binaryIn = (folder: string): Uint8Array<ArrayBuffer> => readFileSync(`${folder}/solver.wasm`);
/** V8 checks its version, its flags and the processor's features, but neither the build of Node nor the binary. */
const cacheIn = (folder: string): string =>
  `${folder}/solver-${SOLVER_HASH}-${process.version}-${process.platform}-${process.arch}.cache`;

export function loadSolver(folder: string): WebAssembly.Module {
  const binary = binaryIn(folder);
  return fromCache(cacheIn(folder), binary) ?? new WebAssembly.Module(binary);
}

/** The file is the lengths of the bytecode and of the machine code, and then those two. */
function fromCache(path: string, binary: Uint8Array): WebAssembly.Module | undefined {
  let file: number | undefined;
  const take = (length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    readSync(file as number, bytes);
    return bytes;
  };
  try {
    file = openSync(path, "r");
    const lengths = new Uint32Array(take(8).buffer);
    if (lengths.byteLength + lengths[0] + lengths[1] !== fstatSync(file).size) return undefined;
    const load = new Script(LOAD, { cachedData: take(lengths[0]) }).runInThisContext();
    return load(take(lengths[1]).buffer, binary);
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** For a process of its own, as it changes V8's flags for a while. */
export function saveSolver(folder: string): void {
  const { setFlagsFromString } = loadBuiltin<typeof import("node:v8")>("node:v8");
  setFlagsFromString(
    "--allow-natives-syntax --no-liftoff --no-wasm-lazy-compilation --no-wasm-dynamic-tiering",
  );
  const module = new WebAssembly.Module(binaryIn(folder));
  const [save, load] = [new Script(SAVE), new Script(LOAD)];
  setFlagsFromString("--no-allow-natives-syntax --liftoff --wasm-lazy-compilation --wasm-dynamic-tiering");
  const parts = [load.createCachedData(), new Uint8Array(save.runInThisContext()(module))];
  const lengths = Uint32Array.from(parts, ({ length }) => length);
  writeFile(cacheIn(folder), Buffer.concat([new Uint8Array(lengths.buffer), ...parts]));
}
