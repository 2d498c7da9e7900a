// Loads the staged files of a plan, and binds its functions and expressions.
"use strict";
const fs = require("fs");
const Module = require("module");
const path = require("path");
const { pathToFileURL } = require("url");
const { Refusal } = require("./errors");

/**
 * @typedef {{file: string, staged: string}} Unit a file of the user's, and the copy that is run
 * @typedef {{names: Record<string, any>, exports: any}} Loaded
 * @typedef {(...given: any[]) => any} Callable
 *
 * @typedef {object} Target a function, or a method with the class to construct for it
 * @property {string[]} path the keys that lead to it from a Loaded
 * @property {string} [method]
 * @property {number} [split] how many arguments are the constructor's
 * @property {{keys: string[], start: number}} [options] the arguments that go into one object
 *
 * @typedef {object} Plan what `build` hands to the runner
 * @property {string} cwd
 * @property {Unit[]} units
 * @property {Record<number, Target>} targets
 * @property {string[]} expressions each as the source of a function
 * @property {string[]} names those that the expressions take from outside
 */

/** The export through which a staged module shows its private names. */
const NAMES = "haycheck$names";

/**
 * Makes printing free, and an exit an exception.
 * @returns {(status: number) => never} the real exit
 */
function silence() {
  const exit = process.exit.bind(process);
  process.exit = (status) => {
    throw new Error(`process.exit(${status ?? ""}) was called`);
  };
  for (const name of ["log", "info", "debug", "warn", "error", "trace", "table", "dir"]) {
    Object.assign(console, { [name]() {} });
  }
  console.assert = (holds, ...message) => {
    if (!holds) throw new Error(["console.assert failed", ...message].join(": "));
  };
  for (const name of ["stdout", "stderr"]) {
    /** @type {import("stream").Writable | undefined} */
    let sink;
    const get = () => (sink ??= Object.assign(new (require("stream").Writable)(), {
      write: () => true,
    }));
    Object.defineProperty(process, name, { get, configurable: true });
  }
  // Deep enough to see the user's line from inside a library.
  Error.stackTraceLimit = 30;
  return exit;
}

/**
 * @param {Unit} unit
 * @returns {Promise<Loaded>}
 */
async function load({ file, staged }) {
  if (staged.endsWith(".mjs")) {
    const { [NAMES]: names, ...exports } = await import(pathToFileURL(staged).href);
    return { names, exports };
  }
  // These are how Node itself runs a file, and are the only way to run one from other text.
  const loaded = /** @type {any} */ (new Module(file, require.main));
  loaded.filename = file;
  loaded.paths = /** @type {any} */ (Module)._nodeModulePaths(path.dirname(file));
  require.cache[file] = loaded;
  const names = loaded._compile(fs.readFileSync(staged, "utf8"), file) ?? {};
  loaded.loaded = true;
  return { names, exports: loaded.exports };
}

/**
 * @param {Loaded} loaded
 * @param {Target} target
 * @returns {Callable}
 */
function bindPositions(loaded, { path: keys, method, split = 0 }) {
  const owner = keys.slice(0, -1).reduce((value, key) => value[key], /** @type {any} */ (loaded));
  const found = owner[keys[keys.length - 1]];
  if (method === undefined) return owner === loaded.names ? found : found.bind(owner);
  // A new object for each call, since one may keep its results.
  if (split === 0) return (...given) => new found()[method](...given);
  if (split === 1) return (first, ...rest) => new found(first)[method](...rest);
  return (...given) => new found(...given.slice(0, split))[method](...given.slice(split));
}

/**
 * @param {Loaded} loaded
 * @param {Target} target
 * @returns {Callable}
 */
function bind(loaded, target) {
  const callable = bindPositions(loaded, target);
  if (!target.options) return callable;
  const { keys, start } = target.options;
  return (...given) => {
    const entries = given.splice(start).map((value, index) => [keys[index], value])
      .filter(([, value]) => value !== undefined);
    if (entries.length > 0) given.push(Object.fromEntries(entries));
    return callable(...given);
  };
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

module.exports = { NAMES, bind, fileTitle, load, makeExpressions, silence };
