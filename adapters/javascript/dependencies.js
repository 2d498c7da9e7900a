// Lists the files whose change outdates a description or a build.
"use strict";
const fs = require("fs");
const { createRequire } = require("module");
const path = require("path");
const { fileURLToPath } = require("url");
const { compile, toSource } = require("./expressions");
const { packageFile, readSource, resolveImports } = require("./sources");
const { specifiers } = require("./syntax");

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
  const imported = resolveImports(named.filter(({ isImport }) => isImport))
    .filter((url) => url.startsWith("file:")).map((url) => fileURLToPath(url));
  return [...required, ...imported].filter((file) => path.isAbsolute(file) && fs.existsSync(file));
}

/**
 * @param {string[]} files
 * @param {string[]} expressions
 * @param {string} cwd
 */
function dependencies(files, expressions, cwd) {
  const loaded = Object.keys(require.cache).filter((file) => path.dirname(file) !== __dirname);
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
  return new Set([...found, ...[...found].flatMap((file) => packageFile(file) ?? [])]);
}

module.exports = { dependencies };
