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
 * @property {string} spelled a template for its call, unless its name and arguments make one
 * @property {boolean} isOwn false for what is imported or only assigned, and for a second name
 */

const DEEPEST = 3;
const NODE_CLASS = /^(EventEmitter|Stream|Readable|Writable|Duplex|Transform)$/;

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
 * Options are left out, since they may be and are no arguments of their own.
 * @param {Parameter[]} parameters
 * @param {number} from
 */
function placeholders(parameters, from) {
  if (!optionsAmong(parameters)) return "{..}";
  return parameters.flatMap(({ isOption }, at) => (isOption || at < from ? [] : `{${at}}`))
    .join(", ");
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
  /**
   * @param {string} source
   * @param {(name: string) => boolean} isWanted
   */
  constructor(source, isWanted) {
    this.source = source;
    this.isWanted = isWanted;
    /** @type {Listed[]} */
    this.found = [];
    this.seen = new Set();
  }

  /**
   * @param {any} value
   * @param {string} name
   * @param {string[]} path
   * @param {boolean} isOwn
   */
  visit(value, name, path, isOwn) {
    if (Object(value) !== value || Array.isArray(value) || ArrayBuffer.isView(value)) return;
    isOwn &&= !this.seen.has(value);
    // A script's variables also hold servers, streams, and objects that only try out its classes.
    if (isOwn && path[0] === "names" && typeof value === "function") {
      isOwn = this.source.includes(textOf(value)) &&
        !this.found.some(({ callable }) => callable === value);
    }
    if (isOwn) this.seen.add(value);
    /** @param {string} title */
    const isListed = (title) => isOwn || this.isWanted(title);
    let methods = methodsOf(Object.getPrototypeOf(value));
    if (typeof value === "function") {
      methods = [];
      const instanceMethods = types.isGeneratorFunction(value) ? [] : methodsOf(value.prototype);
      for (const [key, method] of instanceMethods) {
        if (isListed(`${name}.${key}`)) this.addMethod(value, name, path, key, method, isOwn);
      }
      if (instanceMethods.length === 0 && !/^class\b/.test(textOf(value)) && isListed(name)) {
        const parameters = parametersOf(value, 2);
        const signature = name + shown(parameters);
        const target = { path, options: optionsAmong(parameters) };
        const spelled = target.options ? `${name}(${placeholders(parameters, 0)})` : "";
        this.found.push({ name, signature, spelled, parameters, target, callable: value, isOwn });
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
   * @param {boolean} isOwn
   */
  addMethod(owner, name, path, key, method, isOwn) {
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
      spelled: `new ${name}(${given.map((_, at) => `{${at}}`).join(", ")})` +
        `.${key}(${placeholders(parameters, given.length)})`,
      parameters,
      target: { path, method: key, split: given.length, options: optionsAmong(parameters) },
      callable: method,
      isOwn,
    });
  }
}

/**
 * The file's own come first, so that their numbers do not depend on what is asked for.
 * @param {import("./loader").Loaded} loaded
 * @param {import("./script").Script} script
 * @param {(name: string) => boolean} isWanted
 */
function listFunctions({ names, exports }, script, isWanted) {
  const listing = new Listing(script.source, isWanted);
  /** @param {boolean} isImported */
  const visitNames = (isImported) => {
    for (const [name, value] of Object.entries(names)) {
      if (script.imported.has(name) !== isImported || value === exports && !value.call) continue;
      // As in `export { fast as find }`, where importers do not get the file's own `find`.
      const exported = Object.getOwnPropertyDescriptor(Object(exports), name)?.value;
      const isOther = typeof exported === "function" && exported !== value;
      if (isOther && Object.values(names).includes(exported)) continue;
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

module.exports = { listFunctions };
