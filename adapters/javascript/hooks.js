// Teaches both of Node's loaders the staged files, TypeScript, and imports as bundlers read them.
// `initialize`, `resolve` and `load` are Node's hooks for modules, which run in their own thread.
"use strict";
const fs = require("fs");
const Module = require("module");
const path = require("path");
const { fileURLToPath, pathToFileURL } = require("url");
const { compileFunction } = require("vm");
const typescript = require("./typescript");

/**
 * @typedef {{work: string, units: import("./loader").Unit[]}} Staged
 * @typedef {(source: string, file: string, isModule: boolean) => string} Rewrite
 */

/** @type {Staged["units"]} */
let units = [];
/** Only an instrumented copy has one. @type {Rewrite | undefined} */
let rewrite;

/** @param {Staged & {watch?: import("./instrumenting").Watch}} staged */
function initialize({ work, units: staged, watch }) {
  units = staged;
  typescript.settings.work = work;
  rewrite = watch &&
    require("./instrumenting").instrumenter(watch, units, (each) => watch.port.postMessage(each));
}

/**
 * The file that an import means where Node alone would find none, or a stale compiled one.
 * @param {string} specifier
 * @param {string} parent
 */
function meantBy(specifier, parent) {
  const alias = typescript.erasedBefore(parent)?.aliases[specifier];
  if (alias || !/^\.\.?(\/|$)|^\//.test(specifier)) return alias;
  const base = path.resolve(path.dirname(parent), specifier);
  const stems = [base, path.join(base, "index")].slice(specifier.endsWith("/") ? 1 : 0);
  const typed = [base.replace(/\.([mc]?)js$/, ".$1ts"), ...stems.map((stem) => `${stem}.ts`)];
  const plain = [base, ...stems.flatMap((stem) => [`${stem}.js`, `${stem}.mjs`, `${stem}.cjs`])];
  const order = typescript.isTypeScript(parent) ? [...typed, ...plain] : [...plain, ...typed];
  const found = order.find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
  return found && fs.realpathSync(found);
}

/**
 * @param {string} specifier
 * @param {string} parent
 * @param {() => string} byNode
 */
function resolveRequire(specifier, parent, byNode) {
  const first = typescript.isTypeScript(parent) && meantBy(specifier, parent);
  try {
    return first || byNode();
  } catch (error) {
    const meant = meantBy(specifier, parent);
    if (!meant) throw error;
    return meant;
  }
}

/** @type {import("module").ResolveHook} */
async function resolve(specifier, context, next) {
  if (!context.parentURL?.startsWith("file:")) return next(specifier, context);
  const parent = fileURLToPath(context.parentURL);
  const meant = meantBy(specifier, parent);
  try {
    return await next(meant ? pathToFileURL(meant).href : specifier, context);
  } catch (/** @type {any} */ error) {
    try {
      // As in "lodash/get".
      return await next(pathToFileURL(Module.createRequire(parent).resolve(specifier)).href);
    } catch {
      const lines = fs.readFileSync(parent, "utf8").split("\n");
      const at = lines.findIndex((line) => line.split(/["']/).includes(specifier));
      const place = at < 0 ? parent : `${parent}:${at + 1}`;
      throw Object.assign(error, { refusal: `${place}: Error: Cannot find module '${specifier}'` });
    }
  }
}

/** @type {import("module").LoadHook} */
async function loadPlainly(url, context, next) {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  const unit = units.find((each) => each.file === file);
  const isScript = unit ? !unit.isModule : file.endsWith(".cts");
  if (isScript) return { format: "commonjs", shortCircuit: true };
  const asModule = (/** @type {string} */ source) => (
    { format: /** @type {const} */ ("module"), source, shortCircuit: true });
  if (unit) return asModule(unit.code);
  if (typescript.isTypeScript(file)) return asModule(typescript.erase(file, true).code);
  if (context.format === "commonjs" && file.endsWith(".js")) {
    // Older versions of Node go by package.json alone.
    const source = fs.readFileSync(file, "utf8");
    try {
      compileFunction(source);
    } catch {
      return asModule(source);
    }
  }
  return next(url, context);
}

/** @type {import("module").LoadHook} */
async function load(url, context, next) {
  const loaded = await loadPlainly(url, context, next);
  if (!rewrite || loaded.format !== "module" || !url.startsWith("file:")) return loaded;
  return { ...loaded, source: rewrite(String(loaded.source), fileURLToPath(url), true) };
}

/**
 * @param {Staged} staged
 * @param {import("./watching").Watcher} [watcher]
 */
function install({ work, units: staged }, watcher) {
  initialize({ work, units: staged });
  // `require` has no public hooks before Node 22. These two are what ts-node and Babel use.
  const loader = /** @type {any} */ (Module);
  const { _resolveFilename: byNode, _extensions: { ".js": run } } = loader;
  loader._resolveFilename = (/** @type {any[]} */ ...given) =>
    resolveRequire(given[0], given[1]?.filename ?? "", () => byNode.apply(loader, given));
  loader._extensions[".js"] = (/** @type {any} */ made, /** @type {string} */ file) => {
    if (watcher) {
      const compile = made._compile.bind(made);
      made._compile = (/** @type {string} */ source, /** @type {unknown[]} */ ...rest) =>
        compile(watcher.rewrite(source, file, false), ...rest);
    }
    const code = units.find((each) => each.file === file && !each.isModule)?.code ??
      (typescript.isTypeScript(file) ? typescript.erase(file, false).code : undefined);
    return code === undefined ? run(made, file) : made._compile(code, file);
  };
  const mayImport = watcher && units.some(({ code }) => /\bimport\(/.test(code));
  if (!mayImport && !units.some(({ isModule }) => isModule)) return;
  if (!Module.register) throw new Error("checking an ES module needs Node 18.19, 20.6 or later");
  const parentURL = pathToFileURL(__filename);
  const watch = watcher?.watch;
  const transferList = watch ? [watch.port] : [];
  Module.register(parentURL, { parentURL, data: { work, units, watch }, transferList });
}

module.exports = { initialize, install, load, meantBy, resolve };
