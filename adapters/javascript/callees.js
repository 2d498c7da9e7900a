// Finds the functions that a name means, by its value. It runs no accessor of the user's.
"use strict";
const { types } = require("util");

const LARGEST_TABLE = 256;

/** @param {unknown} value */
const canBeRead = (value) => Object(value) === value && !types.isProxy(value);

/** @param {unknown} value */
const isNative = (value) => typeof value === "function" &&
  Function.prototype.toString.call(value).endsWith("{ [native code] }");

/**
 * @param {any} owner
 * @param {string} name
 */
function propertyOf(owner, name) {
  for (let at = owner; canBeRead(at); at = Object.getPrototypeOf(at)) {
    const found = Object.getOwnPropertyDescriptor(at, name);
    // Compilers export through getters.
    if (found) return Object.hasOwn(at, "__esModule") ? at[name] : found.get ?? found.value;
  }
  return undefined;
}

/**
 * The functions that run if it is called, or if one of its entries is.
 * @param {any} value
 * @returns {Function[]}
 */
function functionsIn(value, depth = 0) {
  if (!canBeRead(value)) return [];
  if (typeof value === "function") return isNative(value) ? [] : [value];
  if (depth === 2) return [];
  let entries = [];
  if (Array.isArray(value)) {
    entries = value.slice(0, LARGEST_TABLE);
  } else if (types.isMap(value)) {
    entries = [...value.values()].slice(0, LARGEST_TABLE);
  } else if ([null, Object.prototype].includes(Object.getPrototypeOf(value))) {
    entries = Object.keys(value).slice(0, LARGEST_TABLE).map((name) => propertyOf(value, name));
  }
  return entries.flatMap((entry) => functionsIn(entry, depth + 1));
}

/**
 * @param {import("./mentions").Path} path
 * @param {Record<string, () => unknown>} getters
 */
function calleesAt([variable, ...names], getters) {
  try {
    let value = getters[variable]();
    for (const name of names) {
      const next = propertyOf(value, name);
      // As in `helper.call` or `table.get`.
      if (isNative(next)) break;
      value = next;
    }
    return functionsIn(value);
  } catch {
    return []; // It is not set.
  }
}

module.exports = { calleesAt };
