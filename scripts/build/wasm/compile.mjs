// Compiles all that the files named compiled.ts export, and writes the JavaScript that calls the result.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { desugar } from "./desugar.mjs";
import { Shapes } from "./shapes.mjs";

/** AssemblyScript as it is. It takes the place of the standard library: what it exports, every file sees. */
const ASSEMBLY = "src/wasm/assembly";
const EXPORTS = "exports.ts";
/** In pages of 64 KB. Most runs need no more, and growing costs the host a little. */
const FIRST_PAGES = 512;

/** Sizes up to which a function is inlined. Larger ones save calls, and take longer to compile at each start. */
const INLINE = { always: 12, leaf: 100, oneCaller: 150 };

/** With `checked`, every index is tested and freed memory is spoiled. */
export async function compile(root, entries, checked) {
  const [tasks, records, inputs] = [new Set(), new Set(), new Set()];
  const readFile = (path, folder) => {
    const file = resolve(root, folder, path);
    if (!existsSync(file)) return null;
    inputs.add(relative(root, file));
    if (dirname(file) === join(root, ASSEMBLY)) return readFileSync(file, "utf8");
    const rewritten = desugar(readFileSync(file, "utf8"));
    for (const name of rewritten.tasks) tasks.add(name);
    for (const name of rewritten.records) records.add(name);
    return rewritten.text;
  };
  let calls;
  let binary;
  class Describer {
    afterCompile() {
      calls = describe(this.program, entries, tasks, records);
    }
  }
  const { error, stderr } = await asc.main([`${ASSEMBLY}/${EXPORTS}`, ...entries, ...flags(checked)], {
    readFile,
    writeFile: (_, contents) => {
      binary = contents;
    },
    listFiles: () => readdirSync(join(root, ASSEMBLY)).filter((name) => name !== EXPORTS),
    transforms: [Describer],
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  const base64 = Buffer.from(makePausable(binary, checked)).toString("base64");
  const text = `import { provideBinary } from "../src/wasm/machine.js";\nprovideBinary(() => "${base64}");\n${calls}`;
  return { text, inputs: [...inputs].sort() };
}

function flags(checked) {
  const uses = ["Math=HostMath", "__new=construct", "__renew=enlargeList", `CHECKED=${Number(checked)}`];
  return [
    ...["--outFile", "solver.wasm", "--lib", ASSEMBLY, "--runtime", "stub", "--enable", "simd"],
    // That one would object to the marks on fields that desugaring adds.
    ...["--disableWarning", "233"],
    ...(checked ? [] : ["--noAssert"]),
    ...["--uncheckedBehavior", checked ? "never" : "always", "--initialMemory", `${FIRST_PAGES}`, "--debug"],
    ...uses.flatMap((use) => ["--use", use]),
  ];
}

function describe(program, entries, tasks, records) {
  const shapes = new Shapes(records);
  const calls = entries.flatMap((entry) =>
    [...program.filesByName.get(entry.replace(/\.ts$/, "")).exports].map(([name, { instances, file }]) => {
      const { parameterTypes, returnType } = instances.get("").signature;
      const signature = `"${name}", [${parameterTypes.map((type) => shapes.of(type))}], ${shapes.of(returnType)}`;
      return `import { ${name} as plain_${name} } from "../${file.internalName}.js";
export const ${name} = ${tasks.has(name) ? "bindTask" : "bindFunction"}(${signature}, plain_${name});`;
    }),
  );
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
