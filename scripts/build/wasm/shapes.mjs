// Describes the arguments and results of the compiled functions, as the JavaScript of `Shape`s (src/wasm/shape.ts).
import { isInterface } from "./desugar.mjs";

const SCALARS = { void: "nothing", bool: "flag", i32: "int", f64: "double" };
const VECTORS = { i32: "Int32Array", u8: "Uint8Array", f32: "Float32Array", f64: "Float64Array" };
const MARKERS = ["Shared", "Constant", "Resident"];

export class Shapes {
  /** Definitions, each after those that it names, and the imports of the classes among them. */
  lines = [];
  names = new Map();

  /** The name of the constant that describes one of AssemblyScript's types. */
  of(type) {
    const key = type.getClass() ?? type.toString();
    if (!this.names.has(key)) {
      const shape = typeof key === "string" ? this.scalar(key) : this.reference(key);
      this.names.set(key, `shape${this.names.size}`);
      this.lines.push(`const ${this.names.get(key)} = ${shape};`);
    }
    return this.names.get(key);
  }

  scalar(name) {
    if (!SCALARS[name]) throw new Error(`a value of type ${name} cannot leave WebAssembly`);
    return `{ kind: "${SCALARS[name]}" }`;
  }

  reference(type) {
    const { name } = type.prototype;
    const item = type.typeArguments?.[0];
    if (name === "Vector") return `{ kind: "vector", type: ${VECTORS[item]} }`;
    if (name === "Array") return `{ kind: "list", item: ${this.of(item)} }`;
    const kind = MARKERS.includes(type.base?.name) ? type.base.name.toLowerCase() : "record";
    if (kind === "resident") return `{ kind: "resident" }`;
    const fields = [...type.members.values()]
      .filter(({ isField, instance }) => isField && instance)
      .map(
        ({ name, instance }) =>
          `{ name: "${name}", offset: ${instance.memoryOffset}, shape: ${this.of(instance.type)} }`,
      );
    const prototype = isInterface(type) ? "Object" : this.imported(type);
    return `{ kind: "${kind}", size: ${type.nextMemoryOffset}, prototype: ${prototype}.prototype, fields: [${fields}] }`;
  }

  imported({ name, file }) {
    this.lines.push(`import { ${name} } from "../${file.source.internalPath}.js";`);
    return name;
  }
}
