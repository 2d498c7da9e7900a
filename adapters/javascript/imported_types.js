// Reaches the classes that a TypeScript file imports for its parameters' types. Erasing the types
// would drop those imports.
"use strict";

const IMPORTERS = "haycheck$types";

/**
 * A statement to follow the file's own. It imports late, so that no new cycle of imports arises.
 * @param {typeof import("typescript")} ts
 * @param {string} file
 * @param {string} text
 * @param {import("typescript").CompilerOptions} options
 */
function typeImporters(ts, file, text, options) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const named = new Set();
  /** @param {import("typescript").Node} node */
  const visit = (node) => {
    if (ts.isParameter(node) && node.type) named.add(node.type.getText(source).split("<")[0]);
    ts.forEachChild(node, visit);
  };
  visit(source);
  const importers = source.statements.filter(ts.isImportDeclaration).flatMap((statement) => {
    const { name: main, namedBindings: others } = statement.importClause ?? {};
    const from = /** @type {import("typescript").StringLiteral} */ (statement.moduleSpecifier).text;
    const pairs = (others && ts.isNamedImports(others) ? others.elements : [])
      .map(({ name, propertyName = name }) => [name.text, propertyName.text]);
    if (main) pairs.push([main.text, "default"]);
    // Whoever calls the function must load its parameter's class too, but no other module.
    return pairs.filter(([local, exported]) => {
      if (!named.has(local)) return false;
      const to = ts.resolveModuleName(from, file, options, ts.sys).resolvedModule;
      const declared = to && ts.sys.readFile(to.resolvedFileName);
      return declared && [...declared.matchAll(/\b(default )?class ([\w$]+)/g)]
        .some(([, isDefault, name]) => name === exported || (isDefault && exported === "default"));
    }).map(([local, exported]) =>
      `${local}: async () => (await import(${JSON.stringify(from)})).${exported}`);
  });
  return importers.length > 0 ? `\n;const ${IMPORTERS} = { ${importers.join(", ")} };` : "";
}

/**
 * @param {Record<string, any>} names of a top level, which lose that statement's
 * @returns {Promise<Record<string, unknown>>}
 */
async function takeImportedTypes(names) {
  /** @type {Record<string, unknown>} */
  const types = {};
  for (const [name, get] of Object.entries(names[IMPORTERS] ?? {})) {
    types[name] = await get().catch(() => undefined);
  }
  delete names[IMPORTERS];
  return types;
}

module.exports = { takeImportedTypes, typeImporters };
