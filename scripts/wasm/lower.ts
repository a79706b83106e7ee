// Rewrites the TypeScript that AssemblyScript has no syntax for. Only syntax is looked at, and lines keep their
// numbers, so the compiler's errors point at the source. docs/fast-path.md lists what the rules may use.
import { ts } from "ts-morph";

const { SyntaxKind: Kind } = ts;

/** arrays.as.ts has the class. */
const ARRAYS: Record<string, string> = {
  Uint8Array: "Numbers<u8, i32>",
  Uint16Array: "Numbers<u16, i32>",
  // The same bits as i32. Binaryen 131 sign-extends a load of i32 that is then widened as unsigned.
  Int32Array: "Numbers<u32, i32>",
  Float64Array: "Numbers<f64, f64>",
};

const BUILT_IN: Record<string, string> = {
  "Math.min": "min",
  "Math.max": "max",
  "Math.clz32": "clz<i32>",
  Number: "i32",
};

const ASSIGNMENTS = new Map([
  [Kind.BarBarEqualsToken, "||"],
  [Kind.QuestionQuestionEqualsToken, "||"],
  [Kind.AmpersandAmpersandEqualsToken, "&&"],
]);

/** The AssemblyScript for a statement or any part of one. */
export function lower(node: ts.Node): string {
  const rewritten = lowerType(node) ?? lowerExpression(node) ?? lowerDeclaration(node);
  if (rewritten === undefined) return withParts(node, lower);
  return rewritten + "\n".repeat(Math.max(0, linesIn(node.getText()) - linesIn(rewritten)));
}

export const linesIn = (text: string): number => text.split("\n").length - 1;

/** The node's own text around what `part` makes of each of its children. */
function withParts(node: ts.Node, part: (child: ts.Node) => string): string {
  const { text } = node.getSourceFile();
  let result = "";
  let at = node.getStart();
  node.forEachChild((child) => {
    result += text.slice(at, child.getStart()) + part(child);
    at = child.end;
  });
  return result + text.slice(at, node.end);
}

function refuse(node: ts.Node, cause: string): never {
  const file = node.getSourceFile();
  throw new Error(`${file.fileName}, line ${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}: ${cause}`);
}

function lowerType(node: ts.Node): string | undefined {
  if (node.kind === Kind.NumberKeyword) return "i32";
  if (node.kind === Kind.UndefinedKeyword) return "null";
  if (ts.isTypeOperatorNode(node) && node.operator === Kind.ReadonlyKeyword) return lower(node.type);
  if (ts.isUnionTypeNode(node) && node.types.every(ts.isLiteralTypeNode)) return "string";
  if (ts.isIdentifier(node)) return node.text === "undefined" ? "null" : named(ARRAYS, node.text);
  return undefined;
}

const named = (table: Record<string, string>, name: string): string | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

const isDivision = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.SlashToken;

function lowerExpression(node: ts.Node): string | undefined {
  if (ts.isCallExpression(node)) {
    const callee = node.expression.getText();
    const builtIn = named(BUILT_IN, callee);
    if (callee === "Math.imul") return `(${node.arguments.map((factor) => `i32(${lower(factor)})`).join(" * ")})`;
    return builtIn && `${builtIn}(${node.arguments.map(lower).join(", ")})`;
  }
  if (ts.isElementAccessExpression(node) && /(?:^|\.)text$/.test(node.expression.getText()))
    return `${lower(node.expression)}.orZero(${lower(node.argumentExpression)})`;
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, right, operatorToken } = node;
  const { kind } = operatorToken;
  const quotient = ts.isParenthesizedExpression(left) ? left.expression : left;
  if (kind === Kind.BarToken && right.getText() === "0" && isDivision(quotient))
    return `(i32(${lower(quotient.left)}) / i32(${lower(quotient.right)}))`;
  // In JavaScript these two give fractions, so storing one as a whole number must fail to compile.
  if (kind === Kind.SlashToken) return `(f64(${lower(left)}) / f64(${lower(right)}))`;
  if (kind === Kind.AsteriskAsteriskToken) {
    const isConstant = ts.isNumericLiteral(left) && ts.isNumericLiteral(right);
    return isConstant ? (Number(left.text) ** Number(right.text)).toExponential() : undefined;
  }
  if (kind === Kind.QuestionQuestionToken) return `(${lower(left)} || ${lower(right)})`;
  const operator = ASSIGNMENTS.get(kind);
  return operator && `${lower(left)} = ${lower(left)} ${operator} (${lower(right)})`;
}

function lowerDeclaration(node: ts.Node): string | undefined {
  if (ts.isInterfaceDeclaration(node)) return withParts(node, lower).replace("interface ", "class ");
  if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) return lowerField(node);
  if (ts.isVariableStatement(node) && ts.isSourceFile(node.parent)) return lowerConstant(node);
  if (ts.isVariableDeclaration(node) && !ts.isIdentifier(node.name) && node.initializer)
    return unpack(node.name, node.initializer);
  if (ts.isVariableDeclaration(node) && !node.initializer && node.type?.getText().endsWith("| undefined"))
    return `${withParts(node, lower)} = null`;
  if (ts.isParameter(node) && ts.isObjectBindingPattern(node.name))
    return `${temporary(node.name)}: ${lower(node.type ?? refuse(node, "give this parameter a type."))}`;
  if (ts.isParameter(node) && node.initializer && !node.type)
    return `${node.name.getText()}: ${typeOf(node.initializer)} = ${lower(node.initializer)}`;
  if (ts.isBlock(node) && ts.isFunctionLike(node.parent))
    return `{${unpackParameters(node.parent)}${withParts(node, lower).slice(1)}`;
  return ts.isForOfStatement(node) ? lowerLoop(node) : undefined;
}

/** A name that no other place has. */
const temporary = (node: ts.Node): string => `$${node.getStart()}`;

/** The type that a field or a parameter takes from its first value. */
function typeOf(value: ts.Expression): string {
  if (ts.isNumericLiteral(value) || ts.isPrefixUnaryExpression(value)) return "i32";
  if (value.kind === Kind.TrueKeyword || value.kind === Kind.FalseKeyword) return "bool";
  if (!ts.isNewExpression(value)) return refuse(value, "write this value's type.");
  return lower(value.expression) + (value.typeArguments ? `<${value.typeArguments.map(lower).join(", ")}>` : "");
}

function lowerField(node: ts.PropertySignature | ts.PropertyDeclaration): string {
  const value = ts.isPropertyDeclaration(node) ? node.initializer : undefined;
  const type = node.type ? lower(node.type) : typeOf(value ?? refuse(node, "give this field a type."));
  const name = node.name.getText();
  if (value) return `${name}: ${type} = ${lower(value)};`;
  if (node.questionToken) return `${name}: ${type} | null;`;
  // AssemblyScript wants every field set before `this` is read. A "!" waives that, at the price of a test at each use.
  const setUp = (node.parent as ts.ClassDeclaration).members.find(ts.isConstructorDeclaration)?.getText() ?? "";
  const readsThis = /\bthis\b(?!\.\w+ = )/.test(setUp);
  return `${name}${readsThis && /^[A-Z](?!loat$)/.test(type) && !type.endsWith("null") ? "!" : ""}: ${type};`;
}

/** An arrow becomes a function, which is called directly, and a table of numbers becomes constants. */
function lowerConstant({ modifiers, declarationList }: ts.VariableStatement): string | undefined {
  const [{ name, initializer }] = declarationList.declarations;
  const value = initializer && ts.isAsExpression(initializer) ? initializer.expression : initializer;
  const exported = modifiers ? "export " : "";
  if (value && ts.isObjectLiteralExpression(value)) {
    const entries = value.properties
      .filter(ts.isPropertyAssignment)
      .map((entry) => `export const ${entry.name.getText()} = ${lower(entry.initializer)};`);
    return `${exported}namespace ${name.getText()} { ${entries.join(" ")} }`;
  }
  if (!value || !ts.isArrowFunction(value)) return undefined;
  const result = lower(value.type ?? refuse(value, "write the type of this function's result."));
  const body = ts.isBlock(value.body)
    ? lower(value.body)
    : `{${unpackParameters(value)} return ${lower(value.body)}; }`;
  return `${exported}function ${name.getText()}(${value.parameters.map(lower).join(", ")}): ${result} ${body}`;
}

/** Declarations for `{ a, b } = value` and for `[a, b] = [x, y]`. */
function unpack(pattern: ts.BindingPattern, value: ts.Expression): string {
  if (ts.isObjectBindingPattern(pattern)) return `${temporary(pattern)} = ${lower(value)}, ${fieldsOf(pattern)}`;
  if (!ts.isArrayLiteralExpression(value)) return refuse(value, "only a list that is written out can be taken apart.");
  return pattern.elements.map((element, i) => `${element.getText()} = ${lower(value.elements[i])}`).join(", ");
}

function fieldsOf(pattern: ts.ObjectBindingPattern): string {
  const fields = pattern.elements.map(({ name, propertyName = name }) => {
    const value = `${temporary(pattern)}.${propertyName.getText()}`;
    return ts.isObjectBindingPattern(name)
      ? `${temporary(name)} = ${value}, ${fieldsOf(name)}`
      : `${name.getText()} = ${value}`;
  });
  return fields.join(", ");
}

const unpackParameters = ({ parameters }: ts.SignatureDeclaration): string =>
  parameters.map(({ name }) => (ts.isObjectBindingPattern(name) ? ` const ${fieldsOf(name)};` : "")).join("");

function lowerLoop({ initializer, expression, statement }: ts.ForOfStatement): string {
  const [{ name }] = (initializer as ts.VariableDeclarationList).declarations;
  const [list, index] = [temporary(expression), temporary(initializer)];
  const item = ts.isObjectBindingPattern(name)
    ? `${temporary(name)} = ${list}[${index}], ${fieldsOf(name)}`
    : `${name.getText()} = ${list}[${index}]`;
  const head = `for (let ${list} = ${lower(expression)}, ${index} = 0; ${index} < ${list}.length; ${index}++)`;
  return `${head} { const ${item}; ${lower(statement)} }`;
}
