// Loads the staged files of a plan, and binds its functions and expressions.
"use strict";
const Module = require("module");
const path = require("path");
const { pathToFileURL } = require("url");
const { Refusal, givenFiles } = require("./errors");
const hooks = require("./hooks");
const { takeImportedTypes } = require("./imported_types");
const { copyNamedFiles } = require("./surroundings");

/**
 * @typedef {import("./binding").Callable} Callable
 *
 * @typedef {object} Unit a file that the user gave
 * @property {string} file
 * @property {boolean} isModule
 * @property {string} code the text that is run
 * @property {import("./edits").Edit[]} [edits] those that an instrumented copy has yet to make
 *
 * @typedef {object} Loaded
 * @property {Record<string, any>} names of the top level
 * @property {Record<string, any>} types the imported classes that its parameters name
 * @property {any} exports
 *
 * @typedef {object} Plan what `build` hands to the runner
 * @property {string} cwd
 * @property {string} work
 * @property {Unit[]} units
 * @property {Record<number, import("./binding").Target>} targets
 * @property {string[]} expressions each as the source of a function
 * @property {string[]} names those that the expressions take from outside
 * @property {string} [purpose] "lines" or "fuzz", for an instrumented copy
 */

/** The global to which a staged file reports. */
const TOP = "haycheck$top";
const BLOCKS = "does not end";

/**
 * @param {{cwd: string, work: string, units: Unit[]}} plan
 * @param {(file: string, piece: number, imports: boolean) => void} reach is told of each piece
 * @param {import("./watching").Watcher} [watcher]
 * @returns {Promise<Loaded[]>}
 */
async function load({ cwd, work, units }, reach = () => {}, watcher = undefined) {
  /** @type {Record<string, Record<string, () => unknown>>} */
  const getters = {};
  Object.defineProperty(globalThis, TOP, {
    value: {
      /** @type {(file: string, own: Record<string, () => unknown>) => unknown} */
      expose: (file, own) => (getters[file] = own),
      reach: (/** @type {Parameters<typeof reach>} */ ...given) => (reach(...given), 0),
    },
  });
  for (const { file } of units) givenFiles.add(file);
  for (const { code } of units) copyNamedFiles(cwd, code);
  hooks.install({ work, units }, watcher);
  const loaded = [];
  for (const { file, isModule } of units) {
    const exports = isModule ? { ...await import(pathToFileURL(file).href) } : require(file);
    reach("", 0, false);
    const entries = Object.entries(getters[file] ?? {}).flatMap(([name, get]) => {
      try {
        return [[name, get()]];
      } catch {
        return []; // A `return` came before its declaration.
      }
    });
    const names = Object.fromEntries(entries);
    loaded.push({ names, types: await takeImportedTypes(names), exports });
  }
  return loaded;
}

/**
 * The name that people give to a file's default export.
 * @param {string} file
 */
function fileTitle(file) {
  const { dir, name } = path.parse(file);
  const title = name === "index" ? path.basename(dir) : name;
  return title.replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, next) => next.toUpperCase());
}

/**
 * A `require` for the user's folder, which is quick enough to be used in every call.
 * @param {string} cwd
 */
function requireFrom(cwd) {
  const original = Module.createRequire(path.join(cwd, "expression"));
  const known = new Map();
  return Object.assign((/** @type {string} */ name) => {
    if (!known.has(name)) known.set(name, original(name));
    return known.get(name);
  }, { resolve: original.resolve });
}

/**
 * @param {Plan} plan
 * @param {Loaded[]} loaded
 * @returns {Callable[]}
 */
function makeExpressions({ cwd, units, expressions, names }, loaded) {
  const required = requireFrom(cwd);
  /** @param {string} name */
  const valueOf = (name) => {
    for (const { names: own, exports } of loaded) {
      if (Object.hasOwn(own, name)) return own[name];
      if (Object.hasOwn(Object(exports), name)) return exports[name];
    }
    for (const [index, { exports }] of loaded.entries()) {
      const main = exports?.default ?? exports;
      if (Object.hasOwn(Object(main), name)) return main[name];
      if (name === main?.name || name === fileTitle(units[index].file)) return main;
    }
    if (name === "require") return required;
    if (name in globalThis) return /** @type {any} */ (globalThis)[name];
    try {
      required.resolve(name);
    } catch {
      throw new Refusal(`ReferenceError: ${name} is not defined, and no module has that name`);
    }
    return required(name);
  };
  const values = names.map(valueOf);
  return expressions.map((source) => {
    // A missing package is the expression's fault, and not a finding.
    for (const [, , name] of source.matchAll(/\brequire\(\s*(["'`])([^"'`\\$]+)\1\s*\)/g)) {
      required(name);
    }
    const made = /** @type {any} */ (new Module(path.join(cwd, "expression"), require.main));
    const make = made._compile(`return (${names}) => ${source}`, made.id);
    return make(...values);
  });
}

module.exports = { BLOCKS, TOP, fileTitle, load, makeExpressions };
