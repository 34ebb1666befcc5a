// Compiles all that the files named compiled.ts export, and writes the JavaScript that calls the result.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parse } from "@babel/parser";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { CallGraph, faultAt } from "./calls.mjs";
import { desugar, isGenerator } from "./desugar.mjs";
import { Shapes } from "./shapes.mjs";
import { findSyntaxFaults } from "./subset.mjs";

/** The files here are written in AssemblyScript itself. They extend its standard library: every file sees their exports. */
const ASSEMBLY = "src/wasm/assembly";
const EXPORTS = "exports.ts";
/** In pages of 64 KB. Most runs need no more, and growing costs the host a little. */
const FIRST_PAGES = 512;

/** Sizes up to which a function is inlined. Larger ones save calls, and take longer to compile at each start. */
const INLINE = { always: 12, leaf: 100, oneCaller: 150 };

/** The sources use something that cannot be compiled. The message has the file and line of each place. */
class CompileError extends Error {
  name = "CompileError";
}

/** With `checked`, every index is tested and freed memory is overwritten. */
export async function compile(root, entries, checked) {
  const inputs = new Set();
  const faults = [];
  const readFile = (path, folder) => {
    const file = resolve(root, folder, path);
    if (!existsSync(file)) return null;
    inputs.add(relative(root, file));
    if (dirname(file) === join(root, ASSEMBLY)) return readFileSync(file, "utf8");
    const source = readFileSync(file, "utf8");
    const { program, found } = parseSubset(source);
    faults.push(...found.map((fault) => ({ ...fault, file: relative(root, file) })));
    return found.length > 0 ? "// Rejected." : desugar(source, program);
  };
  let calls;
  let binary;
  class Inspector {
    afterInitialize(program) {
      this.callGraph = new CallGraph(program);
    }

    afterCompile() {
      if (faults.length > 0) return;
      faults.push(...this.callGraph.findFaults(), ...findExportFaults(this.program, entries));
      if (faults.length === 0) calls = describe(this.program, entries);
    }
  }
  const { error, stderr } = await asc.main([`${ASSEMBLY}/${EXPORTS}`, ...entries, ...flags(checked)], {
    readFile,
    writeFile: (_, contents) => {
      binary = contents;
    },
    listFiles: () => readdirSync(join(root, ASSEMBLY)).filter((name) => name !== EXPORTS),
    transforms: [Inspector],
  });
  if (faults.length > 0) {
    const lines = [...new Set(faults.map(({ file, line, cause }) => `${file}, line ${line}: ${cause}`))];
    throw new CompileError(`${lines.join("\n")}\ndocs/compiled.md says what compiled code may use.`);
  }
  if (error) throw new CompileError(`${error.message}\n${stderr}`);
  const base64 = Buffer.from(makePausable(binary, checked)).toString("base64");
  const text = `import { provideBinary } from "../src/wasm/machine.js";\nprovideBinary(() => "${base64}");\n${calls}`;
  return { text, inputs: [...inputs].sort() };
}

function parseSubset(source) {
  try {
    const { program } = parse(source, { sourceType: "module", plugins: ["typescript"] });
    return { program, found: findSyntaxFaults(program) };
  } catch (error) {
    if (!error.loc) throw error;
    return { found: [{ line: error.loc.line, cause: error.message }] };
  }
}

/** The name and the declaration of all that JavaScript can call. */
function exportsOf(program, entries) {
  return entries.flatMap((entry) => [...program.filesByName.get(entry.replace(/\.ts$/, "")).exports]);
}

function findExportFaults(program, entries) {
  return exportsOf(program, entries).flatMap(([name, { instances, declaration }]) => {
    const signature = instances?.get("")?.signature;
    if (signature && signature.requiredParameters === signature.parameterTypes.length) return [];
    const cause = `compiled.ts exports ${name}, so it must be a function without defaults or type parameters`;
    return faultAt(declaration.name, cause);
  });
}

function flags(checked) {
  const uses = ["Math=HostMath", "__new=construct", "__renew=enlargeList", `CHECKED=${Number(checked)}`];
  return [
    ...["--outFile", "solver.wasm", "--lib", ASSEMBLY, "--runtime", "stub", "--enable", "simd"],
    // Warning 233 is about the `!` that desugar.mjs adds to fields.
    ...["--disableWarning", "233"],
    ...(checked ? [] : ["--noAssert"]),
    ...["--uncheckedBehavior", checked ? "never" : "always", "--initialMemory", `${FIRST_PAGES}`, "--debug"],
    ...uses.flatMap((use) => ["--use", use]),
  ];
}

/** The JavaScript that calls each exported function. */
function describe(program, entries) {
  const shapes = new Shapes();
  const calls = exportsOf(program, entries).map(([name, exported]) => {
    const { parameterTypes, returnType } = exported.instances.get("").signature;
    const signature = `"${name}", [${parameterTypes.map((type) => shapes.of(type))}], ${shapes.of(returnType)}`;
    return `import { ${name} as plain_${name} } from "../${exported.file.internalName}.js";
export const ${name} = ${isGenerator(exported) ? "bindTask" : "bindFunction"}(${signature}, plain_${name});`;
  });
  return ['import { bindFunction, bindTask } from "../src/wasm/bind.js";', ...shapes.lines, ...calls].join(
    "\n",
  );
}

/** Optimises, and lets the functions that lead to a pause unwind and rewind their stack (Binaryen's Asyncify). */
function makePausable(binary, checked) {
  const module = binaryen.readBinary(binary);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } =
    binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128);
  binaryen.setDebugInfo(true);
  binaryen.setOptimizeLevel(checked ? 1 : 3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(INLINE.always);
  binaryen.setFlexibleInlineMaxSize(INLINE.leaf);
  binaryen.setOneCallerInlineMaxSize(INLINE.oneCaller);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  binaryen.setPassArgument("asyncify-imports", "intrinsics.pause");
  binaryen.setPassArgument("asyncify-ignore-indirect", "1");
  module.runPasses(["asyncify", "vacuum", "remove-unused-brs", "merge-blocks", "coalesce-locals"]);
  return module.emitBinary();
}
