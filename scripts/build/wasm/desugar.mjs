// Rewrites the TypeScript that AssemblyScript lacks into what it has. Lines keep their numbers.
import MagicString from "magic-string";

/** How each typed array stores its items, and how it reads them. */
const VECTORS = {
  Int32Array: "i32, i32",
  Uint8Array: "u8, i32",
  Float32Array: "f32, f64",
  Float64Array: "f64, f64",
};

const SCALAR = /^: (int|number|boolean)$/;

/** Comments that follow a name or a call in the rewritten text, and tell what it was before. */
const MARKS = { generator: "/*generator*/", interface: "/*interface*/", delegated: "/*delegated*/" };

const hasMark = ({ range }, mark) => range.source.text.startsWith(mark, range.end);

/** These take a function, a class and a call of AssemblyScript's compiler. */
export const isGenerator = ({ declaration }) => hasMark(declaration.name, MARKS.generator);
export const isInterface = ({ declaration }) => hasMark(declaration.name, MARKS.interface);
export const isDelegated = (call) => hasMark(call, MARKS.delegated);

/** `program` is Babel's syntax tree of `source`, which must be within the subset. */
export function desugar(source, program) {
  const rewriter = new Rewriter(source);
  rewriter.visit(program);
  return rewriter.text.toString();
}

/** A method for each kind of node that changes. It returns true if it has dealt with the node's children. */
class Rewriter {
  names = 0;

  constructor(source) {
    this.source = source;
    this.text = new MagicString(source);
  }

  visit(node) {
    if (Array.isArray(node)) for (const each of node) this.visit(each);
    else if (node?.type && this[node.type]?.(node) !== true) this.visit(Object.values(node));
  }

  /** The text of a node, after its own rewriting. */
  of(node) {
    this.visit(node);
    return this.text.slice(node.start, node.end);
  }

  put({ start, end }, text) {
    const lines = (part) => part.split("\n").length;
    const lost = Math.max(0, lines(this.source.slice(start, end)) - lines(text));
    this.text.overwrite(start, end, text + "\n".repeat(lost));
    return true;
  }

  fresh() {
    return `$${this.names++}`;
  }

  /** `{ a, b: c }` as `a = from.a, c = from.b`. */
  picks({ properties }, from) {
    return properties.map(({ key, value }) => `${value.name} = ${from}.${key.name}`).join(", ");
  }

  path({ value }) {
    return JSON.stringify(value.replace(/.*\/intrinsics\.js$/, "intrinsics").replace(/\.js$/, ""));
  }

  ImportDeclaration(node) {
    const names = node.specifiers.map(({ local }) => local.name).filter((name) => name !== "Task");
    return this.put(node, names.length > 0 ? `import { ${names} } from ${this.path(node.source)};` : " ");
  }

  ExportNamedDeclaration(node) {
    if (node.declaration?.id?.name === "Task") return this.put(node, " ");
    return node.source && this.put(node.source, this.path(node.source));
  }

  TSInterfaceDeclaration(node) {
    const base = node.extends ? ` extends ${node.extends[0].expression.name}` : "";
    const fields = node.body.body.map(({ key, typeAnnotation }) => `${key.name}!${this.of(typeAnnotation)};`);
    return this.put(node, `class ${node.id.name}${MARKS.interface}${base} { ${fields.join(" ")} }`);
  }

  /** TypeScript has checked that the constructor sets the field. */
  ClassProperty({ key, value, typeAnnotation }) {
    if (!value && !SCALAR.test(this.source.slice(typeAnnotation.start, typeAnnotation.end)))
      this.text.appendLeft(key.end, "!");
  }

  TSTypeReference(node) {
    const { name } = node.typeName;
    const argument = node.typeParameters?.params[0];
    if (name === "Task") return this.put(node, argument ? this.of(argument) : "void");
    const vector = VECTORS[name === "ArrayLike" ? "Int32Array" : name];
    return vector && this.put(node, `Vector<${vector}>`);
  }

  TSTypeOperator(node) {
    return this.put(node, this.of(node.typeAnnotation));
  }

  TSTypeParameter(node) {
    return this.put(node, node.name);
  }

  NewExpression({ callee }) {
    if (VECTORS[callee.name]) this.put(callee, `Vector<${VECTORS[callee.name]}>`);
  }

  MemberExpression(node) {
    const vector = VECTORS[node.object.name];
    return vector && node.property.name === "from" && this.put(node, `vectorOf<${vector}>`);
  }

  FunctionDeclaration(node) {
    return this.ClassMethod(node);
  }

  ClassMethod(node) {
    if (node.generator) {
      this.text.overwrite(...this.starOf(node), " ");
      this.text.appendLeft((node.id ?? node.key).end, MARKS.generator);
    }
    let prologue = "";
    for (const parameter of node.params) {
      if (parameter.type !== "ObjectPattern") this.visit(parameter);
      else {
        const name = this.fresh();
        prologue += `const ${this.picks(parameter, name)};`;
        this.put(parameter, name + this.of(parameter.typeAnnotation));
      }
    }
    this.visit([node.typeParameters, node.returnType, node.body]);
    if (prologue) this.text.appendLeft(node.body.start + 1, prologue);
    return true;
  }

  starOf({ start }) {
    const at = this.source.indexOf("*", start);
    return [at, at + 1];
  }

  VariableDeclarator(node) {
    if (node.id.type !== "ObjectPattern") return false;
    const from = this.of(node.init);
    if (/^[\w.]+$/.test(from)) return this.put(node, this.picks(node.id, from));
    const name = this.fresh();
    return this.put(node, `${name} = ${from}, ${this.picks(node.id, name)}`);
  }

  ForOfStatement(node) {
    const [list, index] = [this.fresh(), this.fresh()];
    const head = `let ${list} = ${this.of(node.right)}, ${index} = 0; ${index} < ${list}.length; ${index}++`;
    const item = `const ${node.left.declarations[0].id.name} = ${list}[${index}];`;
    this.put({ start: node.start, end: node.body.start }, `for (${head}) { ${item} `);
    return this.put(node, `${this.text.slice(node.start, node.body.start)}${this.of(node.body)} }`);
  }

  YieldExpression(node) {
    return this.put(node, node.delegate ? this.of(node.argument) + MARKS.delegated : "pause()");
  }

  /** In JavaScript `as int` changes no value. Without it, the compiler rejects a double where an `int` is needed. */
  TSAsExpression(node) {
    const { start, end } = node.typeAnnotation;
    return (
      SCALAR.test(`: ${this.source.slice(start, end)}`) && this.put(node, `(${this.of(node.expression)})`)
    );
  }

  /** Quotients and powers of whole numbers are doubles, as in JavaScript. */
  BinaryExpression(node) {
    const { operator } = node;
    if (operator !== "/" && operator !== "**") return false;
    const [left, right] = [this.of(node.left), this.of(node.right)];
    if (operator === "/") return this.put(node, `(f64(${left}) / f64(${right}))`);
    const power = Number(left) ** Number(right);
    return this.put(
      node,
      Number.isNaN(power) ? `Math.pow(${left}, ${right})` : `f64(${power.toExponential()})`,
    );
  }
}
