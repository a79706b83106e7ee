// Gathers what a module in WebAssembly needs of the project's TypeScript. Where `name.as.ts` lies beside `name.ts`,
// its exports stand in for those of the same names.
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { ts } from "ts-morph";
import { linesIn, lower } from "./lower.js";

const ARRAYS = "src/io/wasm/arrays.as.ts";

interface Source {
  file: ts.SourceFile;
  declarations: Map<string, ts.Statement>;
  /** By local name: the module as written, and the name that it has there. */
  imports: Map<string, [from: string, name: string]>;
  kept: Set<ts.Statement>;
  /** By local name: the import that the lowered file needs. */
  links: Map<string, string>;
}

/** By path, the lowered text of the entry and of all that it reaches. The rest of each file is left out. */
export function gather(entry: string): Map<string, string> {
  const sources = new Map<string, Source>();

  function open(path: string): Source {
    const known = sources.get(path);
    if (known) return known;
    const source = parse(path);
    sources.set(path, source);
    return source;
  }

  function keep(path: string, statement: ts.Statement): void {
    const source = open(path);
    if (source.kept.has(statement)) return;
    source.kept.add(statement);
    for (const name of namesIn(statement)) use(path, name);
  }

  function use(path: string, local: string): void {
    const { declarations, imports, links } = open(path);
    const own = declarations.has(local);
    const [from, name] = own ? [`./${posix.basename(path, ".ts")}`, local] : (imports.get(local) ?? []);
    if (!from || !name) return;
    if (from.startsWith("node:")) throw new Error(`${path}: "${local}" comes from ${from}, which WebAssembly lacks.`);
    if (from.startsWith(".")) link(path, local, from, name);
    else links.set(local, `import { ${name} } from "${from}";`);
  }

  function link(path: string, local: string, from: string, name: string): void {
    const stem = posix.join(posix.dirname(path), from.replace(/\.js$/, ""));
    const twin = `${stem}.as.ts`;
    const target = existsSync(twin) && open(twin).declarations.has(name) ? twin : `${stem}.ts`;
    const declaration = open(target).declarations.get(name);
    if (!declaration) throw new Error(`${path}: import "${name}" from the file that declares it.`);
    if (target !== path) open(path).links.set(local, importLine(path, target, `${name} as ${local}`));
    keep(target, declaration);
  }

  for (const path of [entry, ARRAYS]) for (const statement of open(path).declarations.values()) keep(path, statement);
  return new Map([...sources].map(([path, source]) => [path, print(path, source)]));
}

function parse(path: string): Source {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const source: Source = { file, declarations: new Map(), imports: new Map(), kept: new Set(), links: new Map() };
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) {
      const bindings = statement.importClause?.namedBindings;
      const from = (statement.moduleSpecifier as ts.StringLiteral).text;
      for (const { name, propertyName = name } of bindings && ts.isNamedImports(bindings) ? bindings.elements : [])
        source.imports.set(name.text, [from, propertyName.text]);
    } else for (const name of declaredBy(statement)) source.declarations.set(name, statement);
  }
  return source;
}

function declaredBy(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => [...namesIn(name)]);
  const { name } = statement as ts.DeclarationStatement;
  // Leaving it out would be silent, and it may be what fills a table.
  if (!name) throw new Error(`${statement.getSourceFile().fileName}: put "${statement.getText()}" in a function.`);
  return [name.text];
}

/** The names that the code refers to, apart from those of fields. */
function namesIn(node: ts.Node, names = new Set<string>()): Set<string> {
  const isField = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  if (ts.isIdentifier(node) && !isField) names.add(node.text);
  node.forEachChild((child) => void namesIn(child, names));
  return names;
}

const importLine = (path: string, target: string, names: string): string =>
  `import { ${names} } from "./${posix.relative(posix.dirname(path), target).slice(0, -3)}";`;

function print(path: string, { file, kept, links }: Source): string {
  let text = [...links.values(), path === ARRAYS ? "" : importLine(path, ARRAYS, "Numbers")].join(" ");
  for (const statement of file.statements.filter((each) => kept.has(each))) {
    const { line } = file.getLineAndCharacterOfPosition(statement.getStart());
    text += "\n".repeat(Math.max(0, line - linesIn(text))) + lower(statement);
  }
  return text;
}
