// What an object shows of itself.
"use strict";
const { parse, walk } = require("./syntax");

/**
 * @typedef {object} Shape what the objects of one class have in common
 * @property {{name: string, isDerived: boolean}[]} getters
 * @property {boolean} hasPrivate whether they have #private fields
 * @property {boolean} showsPrivate whether the getters or toJSON read each of those
 */

/** @type {WeakMap<object, Shape>} */
const shapes = new WeakMap();

/** @param {unknown} value */
const textOf = (value) =>
  (typeof value === "function" ? Function.prototype.toString.call(value) : "");

/**
 * @param {string} text of a constructor
 * @returns {string[]}
 */
function privateFields(text) {
  if (!/^class\b[^]*#/.test(text)) return [];
  try {
    return walk(parse(`(${text})`, "module"), ({ type }) => !type.endsWith("Definition"))
      .filter((node) => node.type === "PropertyDefinition" && !node.static &&
        node.key.type === "PrivateIdentifier")
      .map(({ key }) => `#${key.name}`);
  } catch {
    return ["#"];
  }
}

/**
 * @param {any} prototype
 * @returns {Shape}
 */
function readShape(prototype) {
  const getters = new Map();
  const hidden = [];
  let readers = "";
  for (let at = prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [name, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (name === "constructor") hidden.push(...privateFields(textOf(value)));
      const text = textOf(name === "toJSON" ? value : get);
      readers += text;
      // One that only reads public fields adds nothing to them.
      const isDerived = /this\./.test(text) && !/this(?!\.[\w$])/.test(text);
      if (get && !getters.has(name)) getters.set(name, { name, isDerived });
    }
  }
  const read = new Set(readers.match(/#[\p{ID_Continue}$]+/gu));
  const showsPrivate = hidden.every((name) => read.has(name));
  return { getters: [...getters.values()], hasPrivate: hidden.length > 0, showsPrivate };
}

/**
 * @param {any} value
 * @param {boolean} whole whether nothing may be left out
 * @returns {{keys: (string | symbol)[], owner: any} | undefined} nothing if it hides its contents
 */
function contentsOf(value, whole) {
  /** @type {(string | symbol)[]} */
  let keys = Object.keys(value);
  if (whole || keys.length === 0) keys = Reflect.ownKeys(value);
  const prototype = Object.getPrototypeOf(value);
  if (!prototype || prototype === Object.prototype) return { keys, owner: value };
  const shape = shapes.get(prototype) ?? readShape(prototype);
  shapes.set(prototype, shape);
  if (whole && !shape.showsPrivate) return undefined;
  if (keys.length > 0 && !whole) return { keys, owner: value };
  const isBare = keys.length === 0;
  for (const { name, isDerived } of shape.getters) if (isBare || !isDerived) keys.push(name);
  const owner = Object.fromEntries(keys.map((key) => [key, value[key]]));
  if ((isBare || shape.hasPrivate) && typeof value.toJSON === "function") {
    const json = value.toJSON();
    Object.assign(owner, json?.constructor === Object ? json : { json });
  }
  keys = Reflect.ownKeys(owner);
  return keys.length > 0 ? { keys, owner } : undefined;
}

module.exports = { contentsOf };
