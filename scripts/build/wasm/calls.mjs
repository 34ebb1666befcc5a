// The rules of the subset that depend on which function a call reaches. Only the compiler knows that, from the types.
import { isDelegated, isGenerator } from "./desugar.mjs";

/** The methods of plain arrays that AssemblyScript implements as JavaScript does. Its `sort`, for one, differs. */
const ARRAY_METHODS = ["push", "pop", "fill", "slice", "splice", "reverse", "includes", "indexOf"];

/** A fault at a node of AssemblyScript's syntax tree. */
export function faultAt({ range: { source, start } }, cause) {
  return { file: source.normalizedPath, line: source.lineAt(start), cause };
}

export class CallGraph {
  /** By the node of a call: its `caller` and `callee`. */
  calls = new Map();

  /** Records the calls that the compiler resolves from now on. */
  constructor(program) {
    this.program = program;
    const { resolver } = program;
    const resolve = resolver.maybeInferCall.bind(resolver);
    resolver.maybeInferCall = (node, callee, flow, ...rest) => {
      if (!node.range.source.isLibrary)
        this.calls.set(node, { caller: flow.sourceFunction.prototype, callee });
      return resolve(node, callee, flow, ...rest);
    };
  }

  findFaults() {
    const calls = [...this.calls].map(([node, call]) => [node, this.faultOfCall(node, call)]);
    const functions = [...this.program.instancesByName.values()]
      .filter(({ signature }) => signature)
      .map((instance) => [instance.declaration.name, faultOfFunction(instance)]);
    return [...calls, ...functions].filter(([, cause]) => cause).map(([node, cause]) => faultAt(node, cause));
  }

  faultOfCall(node, { caller, callee }) {
    const { name } = callee;
    if (callee.internalName.startsWith("~lib/array/") && !ARRAY_METHODS.includes(name))
      return `the array method \`${name}\` is not supported`;
    if (!isGenerator(callee))
      return isDelegated(node) && `\`yield*\` needs a generator, and ${name} is not one`;
    if (!isDelegated(node)) return `the generator ${name} must be called with \`yield*\``;
    const cycle = this.pathBetween(callee, caller, new Set());
    return cycle && `a generator cannot be recursive: ${[caller, ...cycle].map((f) => f.name).join(" → ")}`;
  }

  /** A chain of calls of generators that leads from `from` to `to`, with both ends. */
  pathBetween(from, to, visited) {
    if (from === to) return [to];
    visited.add(from);
    for (const { caller, callee } of this.calls.values()) {
      if (caller !== from || visited.has(callee) || !isGenerator(callee)) continue;
      const path = this.pathBetween(callee, to, visited);
      if (path) return [from, ...path];
    }
  }
}

/** A call through a variable or an overridden method could reach a generator without the checks above. */
function faultOfFunction({ prototype, memorySegment }) {
  const overrides = [...(prototype.unboundOverrides ?? [])];
  if (overrides.length > 0 && [prototype, ...overrides].some(isGenerator))
    return `the generator ${prototype.name} cannot be overridden`;
  // Only a function that is used as a value has a place in memory.
  return (
    memorySegment && isGenerator(prototype) && `the generator ${prototype.name} cannot be used as a value`
  );
}
