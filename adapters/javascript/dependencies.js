// Lists the files whose change outdates a description or a build.
"use strict";
const fs = require("fs");
const { createRequire } = require("module");
const path = require("path");
const { fileURLToPath } = require("url");
const { compile, toSource } = require("./expressions");
const { meantBy } = require("./hooks");
const { packageFile, readSource, resolveImports } = require("./sources");
const { specifiers } = require("./syntax");
const { erasedBefore } = require("./typescript");

/**
 * Whatever fails here also fails when it is run, and then says so itself.
 * @template T
 * @param {() => T[]} find
 */
function orNothing(find) {
  try {
    return find();
  } catch {
    return [];
  }
}

/**
 * The files that some sources name, also inside a function that has not run yet.
 * @param {{file: string, program: () => import("./syntax").Node}[]} sources
 */
function namedBy(sources) {
  const named = sources.flatMap(({ file, program }) =>
    orNothing(() => specifiers(program())).map(({ literal, isImport }) => (
      { file, isImport, specifier: String(literal.value) })));
  const required = named.filter(({ isImport }) => !isImport).flatMap(({ file, specifier }) =>
    orNothing(() => [createRequire(file).resolve(specifier)]));
  const imports = named.filter(({ isImport }) => isImport);
  const meant = imports.map(({ specifier, file }) => meantBy(specifier, file) ?? "");
  const imported = resolveImports(imports.filter((_, index) => !meant[index]))
    .filter((url) => url.startsWith("file:")).map((url) => fileURLToPath(url))
    .map((file) => meantBy(file, "") ?? "");
  return [...required, ...meant, ...imported]
    .filter((file) => path.isAbsolute(file) && fs.existsSync(file));
}

/**
 * @param {string[]} files
 * @param {string[]} expressions
 * @param {string} cwd
 */
function dependencies(files, expressions, cwd) {
  const loaded = Object.keys(require.cache).filter((file) =>
    path.dirname(file) !== __dirname && !/\/(acorn\/dist|typescript\/lib)\//.test(file));
  // What a required package needs is loaded by now, so it need not be parsed.
  const found = new Set(loaded.filter((file) => file.includes("/node_modules/")));
  const inExpressions = namedBy(expressions.map((expression) => (
    { file: path.join(cwd, "expression"), program: () => compile(toSource(expression, [])) })));
  const given = files.map((file) => fs.realpathSync(file));
  let fresh = [...given, ...loaded, ...inExpressions];
  while ((fresh = [...new Set(fresh)].filter((file) => !found.has(file))).length > 0) {
    for (const file of fresh) found.add(file);
    const scripts = fresh.filter((file) => !/\.(json|node)$/.test(file));
    fresh = namedBy(scripts.map((file) => ({ file, program: () => readSource(file).program })));
  }
  return new Set([...found, ...[...found].flatMap((file) => [
    packageFile(file) ?? file, ...erasedBefore(file)?.depends ?? []])]);
}

module.exports = { dependencies };
