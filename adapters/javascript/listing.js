// Lists the functions and methods of a loaded file, whether it exports them or not.
"use strict";
const { types } = require("util");
const { fileTitle } = require("./loader");
const { parametersOf } = require("./parameters");

/**
 * @typedef {import("./parameters").Parameter} Parameter
 *
 * @typedef {object} Listed
 * @property {string} name
 * @property {string} signature
 * @property {Parameter[]} parameters
 * @property {import("./loader").Target} target
 * @property {Function} callable
 * @property {string[]} needs the top-level names that must be prepared for it
 * @property {boolean} isOwn false for what is imported, and for a function's second name
 */

const DEEPEST = 3;
const NODE_CLASS = /^(EventEmitter|Stream|Readable|Writable|Duplex|Transform)$/;

/**
 * @param {string[]} globs
 * @returns {(name: string) => boolean}
 */
function wantedBy(globs) {
  const expressions = globs.map((glob) => new RegExp(`(^|\\.)${glob
    .replace(/[$^+.(){}|\\]/g, "\\$&").replace(/\[(?!.*\])/g, "\\[").replaceAll("[!", "[^")
    .replaceAll("*", ".*").replaceAll("?", ".")}$`));
  return (name) => expressions.some((expression) => expression.test(name));
}

/** @param {Function} callable */
const textOf = (callable) => Function.prototype.toString.call(callable);

/** @param {Parameter[]} parameters */
const shown = (parameters) =>
  `(${parameters.map(({ name, optional }) => (optional ? `${name}?` : name)).join(", ")})`;

/**
 * @param {Parameter[]} parameters
 * @returns {import("./loader").Target["options"]}
 */
function optionsAmong(parameters) {
  const keys = parameters.filter(({ isOption }) => isOption).map(({ name }) => name);
  return keys.length > 0 ? { keys, start: parameters.length - keys.length } : undefined;
}

/**
 * The methods of a prototype, with those that it inherits from anything but Node's own classes.
 * @param {any} prototype
 * @returns {[string, Function][]}
 */
function methodsOf(prototype) {
  const base = prototype?.constructor;
  if (!prototype || (Object.hasOwn(prototype, "constructor") && typeof base === "function" &&
      (textOf(base).includes("[native code]") || NODE_CLASS.test(base.name)))) {
    return [];
  }
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([key, { value }]) => key !== "constructor" && typeof value === "function")
    .map(([key, { value }]) => /** @type {[string, Function]} */ ([key, value]));
  const inherited = methodsOf(Object.getPrototypeOf(prototype));
  return [...own, ...inherited.filter(([key]) => !Object.hasOwn(prototype, key))];
}

/**
 * Compilers export through getters, and a getter may throw.
 * @param {any} owner
 * @returns {[string, unknown][]}
 */
function membersOf(owner) {
  const reserved = ["prototype", "arguments", "caller", "super_"];
  return Object.getOwnPropertyNames(owner).flatMap((key) => {
    try {
      return reserved.includes(key) ? [] : [/** @type {[string, unknown]} */ ([key, owner[key]])];
    } catch {
      return [];
    }
  });
}

class Listing {
  /** @param {(name: string) => boolean} isWanted */
  constructor(isWanted) {
    this.isWanted = isWanted;
    /** @type {Listed[]} */
    this.found = [];
    /** The top-level name by which each value was first met. @type {Map<unknown, string>} */
    this.seen = new Map();
  }

  /**
   * @param {any} value
   * @param {string} name
   * @param {string[]} path
   * @param {boolean} isOwn
   */
  visit(value, name, path, isOwn) {
    if (Object(value) !== value || Array.isArray(value) || ArrayBuffer.isView(value)) return;
    const root = path[0] === "names" ? path[1] : this.seen.get(value) ?? "exports";
    isOwn &&= !this.seen.has(value);
    if (isOwn) this.seen.set(value, root);
    /** @param {string} title */
    const isListed = (title) => isOwn || this.isWanted(title);
    const common = { needs: [root], isOwn };
    let methods = methodsOf(Object.getPrototypeOf(value));
    if (typeof value === "function") {
      methods = [];
      const instanceMethods = types.isGeneratorFunction(value) ? [] : methodsOf(value.prototype);
      for (const [key, method] of instanceMethods) {
        if (isListed(`${name}.${key}`)) this.addMethod(value, name, path, key, method, common);
      }
      if (instanceMethods.length === 0 && !/^class\b/.test(textOf(value)) && isListed(name)) {
        const parameters = parametersOf(value, 2);
        const signature = name + shown(parameters);
        const target = { path, options: optionsAmong(parameters) };
        this.found.push({ name, signature, parameters, target, callable: value, ...common });
      }
    }
    if (path.length > DEEPEST) return;
    for (const [key, member] of [...membersOf(value), ...methods]) {
      this.visit(member, `${name}.${key}`, [...path, key], isOwn);
    }
  }

  /**
   * @param {Function} owner
   * @param {string} name
   * @param {string[]} path
   * @param {string} key
   * @param {Function} method
   * @param {{needs: string[], isOwn: boolean}} common
   */
  addMethod(owner, name, path, key, method, common) {
    const offered = parametersOf(owner, 1);
    let given = offered.filter(({ optional }) => !optional);
    const called = parametersOf(method, Math.max(1, 2 - given.length));
    // A method that takes only the text has its patterns from the constructor.
    if (given.length === 0 && called.filter(({ optional }) => !optional).length < 2) {
      given = offered.slice(0, 1).filter(({ kind }) => kind.startsWith("any"))
        .map((parameter) => ({ ...parameter, optional: false }));
    }
    const parameters = [...given, ...called];
    this.found.push({
      name: `${name}.${key}`,
      signature: `new ${name}${shown(given)}.${key}${shown(called)}`,
      parameters,
      target: { path, method: key, split: given.length, options: optionsAmong(parameters) },
      callable: method,
      ...common,
    });
  }
}

/**
 * The file's own come first, so that their numbers do not depend on what is asked for.
 * @param {import("./loader").Loaded} loaded
 * @param {import("./pruning").Script} script
 * @param {(name: string) => boolean} isWanted
 */
function listFunctions({ names, exports }, script, isWanted) {
  const listing = new Listing(isWanted);
  /** @param {boolean} isImported */
  const visitNames = (isImported) => {
    for (const [name, value] of Object.entries(names)) {
      if (script.imported.has(name) !== isImported || value === exports && !value.call) continue;
      listing.visit(value, name, ["names", name], !isImported);
    }
  };
  /**
   * @param {any} value
   * @param {string[]} path
   */
  const visitDefault = (value, path) => {
    if (typeof value === "function") {
      const title = fileTitle(script.file);
      const isNamed = value.name && !/^(default|exports)$/.test(value.name);
      for (const name of [isNamed ? value.name : title, title, "default"]) {
        listing.visit(value, name, path, true);
      }
    }
    for (const [key, member] of Object(value) === value ? membersOf(value) : []) {
      if (key === "default" && path.length === 1) visitDefault(member, [...path, key]);
      else listing.visit(member, key, [...path, key], true);
    }
  };
  visitNames(false);
  visitDefault(exports, ["exports"]);
  visitNames(true);
  const { found } = listing;
  const own = found.filter(({ isOwn }) => isOwn);
  const titles = new Set(own.map(({ name }) => name));
  // A second name is listed only if it alone is what was asked for.
  const others = found.filter(({ name, isOwn }) => !isOwn && !titles.has(name) && titles.add(name));
  return [...own, ...others];
}

module.exports = { listFunctions, wantedBy };
