// The syntax that compiled code may use (docs/compiled.md). Whatever is not listed here is rejected, because
// AssemblyScript accepts much that it gives another meaning than JavaScript does.

const words = (text) => text.trim().split(/\s+/);

/** By kind of node, the operators that are allowed. */
const OPERATORS = {
  AssignmentExpression: words("= += -= *= %= &= |= ^= <<= >>="),
  BinaryExpression: words("+ - * / % ** & | ^ << >> >>> === !== < <= > >="),
  LogicalExpression: words("&& ||"),
  UnaryExpression: words("! - ~"),
  UpdateExpression: words("++ --"),
};

/** The parser's names for the modifiers that are allowed, such as `static`. Others are `async` and `optional`. */
const MODIFIERS = {
  BooleanLiteral: ["value"],
  ClassDeclaration: ["abstract"],
  ClassMethod: ["generator", "static", "override"],
  ClassProperty: ["readonly"],
  FunctionDeclaration: ["generator"],
  MemberExpression: ["computed"],
  ObjectProperty: ["shorthand"],
  TSDeclareMethod: ["abstract"],
  TSParameterProperty: ["readonly"],
  TSPropertySignature: ["readonly"],
  UnaryExpression: ["prefix"],
  UpdateExpression: ["prefix"],
  YieldExpression: ["delegate"],
};

/** Kinds of node that are allowed wherever TypeScript allows them. */
const UNRESTRICTED = words(`
  BlockStatement BreakStatement ContinueStatement DoWhileStatement ExpressionStatement ForStatement IfStatement
  ReturnStatement WhileStatement VariableDeclarator
  BooleanLiteral ConditionalExpression Identifier LogicalExpression MemberExpression NullLiteral ObjectExpression
  SequenceExpression Super ThisExpression UnaryExpression TSAsExpression TSNonNullExpression
  Program ExportNamedDeclaration ClassBody ClassProperty TSParameterProperty TSModuleDeclaration TSModuleBlock
  TSArrayType TSBooleanKeyword TSExpressionWithTypeArguments TSInterfaceBody TSNullKeyword TSNumberKeyword
  TSPropertySignature TSTypeAliasDeclaration TSTypeAnnotation TSTypeParameter TSTypeParameterDeclaration
  TSTypeParameterInstantiation TSUnionType TSUnknownKeyword TSVoidKeyword`);

const LARGEST_INT = 2 ** 31 - 1;

const isFunction = ({ type }) => type === "FunctionDeclaration" || type === "ClassMethod";
const isAtFileLevel = ({ type }) => /^(Program|ExportNamedDeclaration|TSModuleBlock)$/.test(type);
const isBitwise = ({ operator, callee }) =>
  /^[&|^]=?$/.test(operator ?? "") || callee?.property?.name === "imul";
const childrenOf = (node) =>
  Object.entries(node)
    .flatMap(([key, value]) => (key.endsWith("Comments") ? [] : value))
    .filter((value) => value?.type);

function hasEffect(node) {
  return /^(Call|New|Yield|Update|Assignment)Expression$/.test(node.type) || childrenOf(node).some(hasEffect);
}

const atFileLevel = (_, parent) =>
  !isAtFileLevel(parent) && "declare functions and classes at the top level of the file";
const keepsItsName = (name, alias) => name.name !== alias.name && "a name cannot be changed with `as`";
const hasPlainTarget = (target) =>
  hasEffect(target) && "WebAssembly would evaluate this target twice; put its index or object in a constant";

/** The other kinds that are allowed. Each function takes a node and its parent, and returns the fault, if any. */
const RESTRICTED = {
  FunctionDeclaration: atFileLevel,
  ClassDeclaration: atFileLevel,
  ClassMethod: ({ kind }) => kind === "set" && "a setter is not supported",
  TSDeclareMethod: ({ abstract, returnType }) =>
    (!abstract || returnType?.typeAnnotation.typeName?.name === "Task") &&
    "a method without a body must be abstract, and cannot be a generator",
  TSInterfaceDeclaration: (node) =>
    (node.extends?.length > 1 || node.typeParameters) &&
    "an interface may extend only one other, and has no type parameters",
  ImportDeclaration: ({ specifiers, source }) =>
    (specifiers.length === 0 || !source.value.startsWith(".")) && "import names from a file of the project",
  ImportSpecifier: ({ imported, local }) => keepsItsName(imported, local),
  ExportSpecifier: ({ local, exported }) => keepsItsName(local, exported),
  VariableDeclaration({ kind }, parent) {
    if (kind !== "const" && kind !== "let") return `\`${kind}\` is not supported; use \`const\` or \`let\``;
    if (kind === "let" && isAtFileLevel(parent))
      return "JavaScript and WebAssembly would each have their own copy of this variable";
  },
  ObjectPattern: (_, parent) =>
    parent.type !== "VariableDeclarator" &&
    !isFunction(parent) &&
    "only a declaration, or a parameter without a default, can destructure",
  ObjectProperty({ key, value }, parent) {
    if (key.type !== "Identifier") return "a property needs a plain name";
    if (parent.type === "ObjectPattern" && value.type !== "Identifier")
      return "destructuring supports neither defaults nor nesting";
  },
  AssignmentPattern: (_, parent) =>
    !isFunction(parent) && parent.type !== "TSParameterProperty" && "only a parameter can have a default",
  ForOfStatement: ({ left }) =>
    (left.kind !== "const" || left.declarations[0].id.type !== "Identifier") &&
    "`for…of` must declare one constant, without destructuring",
  YieldExpression({ delegate, argument }, parent) {
    if (delegate) return argument.type !== "CallExpression" && "`yield*` must be followed by a call";
    return (argument || parent.type !== "ExpressionStatement") && "`yield` can neither give nor take a value";
  },
  AssignmentExpression: ({ operator, left }) => operator !== "=" && hasPlainTarget(left),
  UpdateExpression: ({ argument }) => hasPlainTarget(argument),
  BinaryExpression: ({ operator, right }) =>
    operator === ">>>" && right.value % 32 === 0 && "`>>> 0` leaves an `int` signed; use `unsigned`",
  NumericLiteral: ({ value, extra: { raw } }, parent) =>
    value > LARGEST_INT &&
    /^(0[box].*|[\d_]+)$/i.test(raw) &&
    !(isBitwise(parent) && value < 2 ** 32) &&
    `${raw} does not fit an \`int\`; write it as a double, with an exponent`,
  StringLiteral: (_, parent) =>
    !/^(ImportDeclaration|ExportNamedDeclaration|NewExpression|VariableDeclarator)$/.test(parent.type) &&
    "a string can only be the message of an error",
  ArrayExpression: ({ elements }) => elements.includes(null) && "an array cannot have holes",
  NewExpression: ({ callee, arguments: given }, parent) =>
    callee.name === "Array" &&
    given.length > 0 &&
    parent.property?.name !== "fill" &&
    "`new Array(n)` has holes in JavaScript; follow it with `.fill`",
  CallExpression: ({ callee, arguments: given }) =>
    /^(slice|fill|copyWithin)$/.test(callee.property?.name ?? "") &&
    given.slice(callee.property.name === "fill" ? 1 : 0).some((one) => one.type === "UnaryExpression") &&
    "a position cannot be counted from the end",
  ThrowStatement: ({ argument }) => argument.type !== "NewExpression" && "only a new error can be thrown",
  TSTypeOperator: ({ operator }) => operator !== "readonly" && `\`${operator}\` is not supported`,
  TSTypeReference: ({ typeName, typeParameters }) =>
    typeName.name === "ArrayLike" &&
    typeParameters.params[0].typeName?.name !== "int" &&
    "`ArrayLike` is compiled as an Int32Array, so its items must be `int`",
};

function faultOf(node, parent) {
  const { type, operator } = node;
  const name = type.replace(/^TS/, "").replace(/(?<=.)[A-Z]/g, " $&");
  if (!UNRESTRICTED.includes(type) && !RESTRICTED[type])
    return `this syntax is not supported: ${name.toLowerCase()}`;
  if (parent && isAtFileLevel(parent) && type.endsWith("Statement"))
    return "only declarations can stand outside a function";
  if (OPERATORS[type]?.includes(operator) === false) return `the operator \`${operator}\` is not supported`;
  const modifier = Object.keys(node).find((key) => node[key] === true && !MODIFIERS[type]?.includes(key));
  if (modifier) return `this syntax is not supported: ${modifier} ${name.toLowerCase()}`;
  return RESTRICTED[type]?.(node, parent);
}

/** The `line` and `cause` of each place where Babel's syntax tree leaves the subset. */
export function findSyntaxFaults(node, parent) {
  // The type of generators is dropped before compiling.
  if (node.type === "TSTypeAliasDeclaration" && node.id.name === "Task") return [];
  const cause = faultOf(node, parent);
  if (cause) return [{ line: node.loc.start.line, cause }];
  return childrenOf(node).flatMap((child) => findSyntaxFaults(child, node));
}
