// Lists the functions and methods of a loaded file, whether it exports them or not.
"use strict";
const { types } = require("util");
const { companionsOf, methodsOf } = require("./classes");
const { fileTitle } = require("./loader");
const { Makers } = require("./makers");
const { parametersOf, textOf } = require("./parameters");

/**
 * @typedef {import("./parameters").Parameter} Parameter
 *
 * @typedef {object} Listed
 * @property {string} name
 * @property {string} signature
 * @property {Parameter[]} parameters
 * @property {import("./binding").Target} target
 * @property {Function} callable
 * @property {string} spelled a template for its call, unless its name and arguments make one
 * @property {boolean} isOwn false for what is imported or only assigned, and for a second name
 */

const DEEPEST = 3;

/** @param {Parameter[]} parameters */
const shown = (parameters) =>
  `(${parameters.map(({ name, optional }) => (optional ? `${name}?` : name)).join(", ")})`;

/** @param {Parameter[]} parameters */
const slotsOf = (parameters) =>
  parameters.map(({ position, key, bytes, factory }) => ({ position, key, bytes, factory }));

/** @param {Parameter[]} parameters */
const arePlain = (parameters) => parameters.every(({ key, factory }) => !key && !factory);

/**
 * Options are left out if they may be, since they are no arguments of their own.
 * @param {Parameter[]} parameters
 * @param {number} from the number of the first
 */
function placeholders(parameters, from) {
  /** @type {string[]} */
  const words = [];
  for (const [at, { key, optional, position, factory, via }] of parameters.entries()) {
    const word = (factory && via ? via : "{}").replace("{}", `{${from + at}}`);
    if (!key || !optional) words[position] = key ? `{ ${key}: ${word} }` : word;
  }
  return Array.from(words, (word) => word ?? "undefined").join(", ");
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
   * @param {Makers} makers
   */
  constructor(source, isWanted, makers) {
    this.makers = makers;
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
        if (isListed(`${name}.${key}`)) this.addMethod({ value, name, path }, key, method, isOwn);
      }
      if (instanceMethods.length === 0 && !/^class\b/.test(textOf(value)) && isListed(name)) {
        const parameters = this.makers.withOwnTypes(value, parametersOf(value, 2));
        const signature = name + shown(parameters);
        const target = { start: { path }, slots: slotsOf(parameters) };
        const spelled = arePlain(parameters) ? "" : `${name}(${placeholders(parameters, 0)})`;
        this.found.push({ name, signature, spelled, parameters, target, callable: value, isOwn });
      }
    }
    if (path.length > DEEPEST) return;
    for (const [key, member] of [...membersOf(value), ...methods]) {
      this.visit(member, `${name}.${key}`, [...path, key], isOwn);
    }
  }

  /**
   * @param {import("./makers").Named} owner
   * @param {string} key
   * @param {Function} method
   * @param {boolean} isOwn
   */
  addMethod(owner, key, method, isOwn) {
    const { makers } = this;
    const { start, parameters: given, spell, builder } = makers.forMethod(owner, key, method);
    const declared = parametersOf(method, Math.max(1, 2 - given.length));
    const called = makers.withOwnTypes(method, declared, owner);
    const parameters = [...given, ...called];
    const split = given.length;
    const companions = companionsOf(owner.value, called, makers.words.companions);
    const passed = arePlain(called) ? "{..}" : placeholders(called, split);
    this.found.push({
      name: `${owner.name}.${key}`,
      signature: `${spell(given.map(({ name }) => name).join(", "))}.${key}${shown(called)}`,
      spelled: `${spell(placeholders(given, 0))}.${key}(${passed})`,
      parameters,
      target: {
        start, slots: slotsOf(parameters), method: { name: key, split, companions, builder } },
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
 * @param {import("./makers").Words} words
 */
function listFunctions(loaded, script, isWanted, words) {
  const { names, exports } = loaded;
  const listing = new Listing(script.source, isWanted, new Makers(loaded, script.source, words));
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
