import { join } from "node:path";
import { Project, ts } from "ts-morph";

/** A line for each field, parameter and result that the package in `root` declares, with each type that it may have. */
export function declaredTypes(root) {
  const entry = join(root, "dist/index.d.ts");
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: ["node"] };
  const project = new Project({ compilerOptions: options });
  project.addSourceFileAtPath(entry);
  const program = project.getProgram().compilerObject;
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map((alias) => ({ name: alias.name, symbol: checker.getAliasedSymbol(alias) }));
  const types = exported
    .filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Type)
    .map(({ name, symbol }) => [checker.getDeclaredTypeOfSymbol(symbol), name]);
  const names = new Map(types.filter(([type]) => !type.isUnion() && !(type.flags & ts.TypeFlags.TypeParameter)));
  const lines = new Set();
  const isOurs = (symbol) =>
    symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes("/node_modules/"));
  const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);
  const fieldsOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter((field) => isOurs(field) && !/^(__@|#|prototype$)/.test(field.name))
      .filter((field) => !(ts.getCombinedModifierFlags(field.declarations[0]) & ts.ModifierFlags.Private));

  function walk(path, type, { isInput = false, isTop = false } = {}) {
    if (type.isUnion()) {
      for (const member of type.types) walk(path, member, { isInput });
      return;
    }
    if (type.flags & ts.TypeFlags.Undefined) return;
    const fields = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) ? fieldsOf(type) : [];
    // A field that is newly required would break every call.
    if (isInput && fields.length > 0 && !/^format/.test(path)) {
      lines.add(
        `${path} needs { ${fields
          .filter((field) => !isOptional(field))
          .map(({ name }) => name)
          .sort()} }`,
      );
    }
    if (names.has(type) && !isTop) return void lines.add(`${path}: ${names.get(type)}`);
    if (isInput && fields.some((field) => !isOptional(field))) {
      const taken = [...names].filter(([other]) => checker.isTypeAssignableTo(other, type));
      if (/^format/.test(path) && taken.length > 0) return void taken.map(([, name]) => lines.add(`${path}: ${name}`));
    }
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    for (const signature of signatures) walkSignature(path, signature, isInput);
    for (const field of fields) {
      const nested = `${path}.${field.name}${isOptional(field) ? "?" : ""}`;
      walk(nested, checker.getTypeOfSymbol(field), { isInput: isInput && !isOptional(field) });
    }
    const iterator = isOurs(type.symbol) && type.getProperties().find(({ name }) => name.startsWith("__@iterator"));
    if (iterator) walk(`${path}[Symbol.iterator]`, checker.getTypeOfSymbol(iterator));
    if (signatures.length > 0 || fields.length > 0) return;
    const [argument] = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
    if (argument && !/^Uint8/.test(type.symbol?.name)) walk(`${path}<${type.symbol?.name}>`, argument, { isInput });
    else lines.add(`${path}: ${checker.typeToString(type)}`);
  }

  function walkSignature(path, signature, isCallback) {
    const parameters = signature.getParameters();
    const required = parameters.filter(({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration));
    lines.add(`${path}() takes ${required.length}`);
    for (const [i, parameter] of parameters.entries()) {
      walk(`${path}(${i + 1})`, checker.getTypeOfSymbol(parameter), {
        isInput: !isCallback && !/\.on\w+\?$/.test(path),
      });
    }
    walk(`${path}()`, signature.getReturnType());
  }

  for (const [type, name] of types) walk(name, type, { isTop: true });
  for (const { name, symbol } of exported) {
    if (symbol.flags & ts.SymbolFlags.Value) walk(name, checker.getTypeOfSymbol(symbol), { isTop: true });
  }
  return [...lines];
}
