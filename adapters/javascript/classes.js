// What the objects of a class have: their methods, and the companions of each.
"use strict";
const { Stream } = require("stream");
const { isCallback, parametersOf, textOf } = require("./parameters");

// By name, since packages have copies. A user's own class may well be called Stream.
const NODE_CLASS = /^(EventEmitter|Readable|Writable|Duplex|Transform)$/;
/** An assignment in a constructor, or a class's field. */
const FIELD = /\bthis\.([\w$]+)\s*=(?!=)|^\s*([\w$]+)\s*(?:=(?!=)|;)/gm;

/** @param {string} name */
const plainly = (name) => name.replaceAll("_", "").toLowerCase();

/**
 * A prototype and those that it inherits from, up to the language's or Node's own classes.
 * @param {any} prototype
 * @returns {any[]}
 */
function lineage(prototype) {
  const base = prototype?.constructor;
  if (!prototype || (Object.hasOwn(prototype, "constructor") && typeof base === "function" &&
      (textOf(base).includes("[native code]") || NODE_CLASS.test(base.name) || base === Stream))) {
    return [];
  }
  return [prototype, ...lineage(Object.getPrototypeOf(prototype))];
}

/** @param {any} prototype */
function propertiesOf(prototype) {
  const all = lineage(prototype)
    .flatMap((each) => Object.entries(Object.getOwnPropertyDescriptors(each)));
  return all.filter(([key], at) =>
    key !== "constructor" && all.findIndex(([other]) => other === key) === at);
}

/**
 * @param {any} prototype
 * @returns {[string, Function][]}
 */
const methodsOf = (prototype) => propertiesOf(prototype)
  .flatMap(([key, { value }]) => (typeof value === "function" ? [[key, value]] : []));

/**
 * Those that its source sets, since no object can be made to ask.
 * @param {Function} owner
 */
function fieldsOf(owner) {
  const texts = [owner, ...lineage(owner.prototype).map(({ constructor }) => constructor)]
    .filter((each) => typeof each === "function").map(textOf);
  return texts.flatMap((text) => [...text.matchAll(FIELD)].map(([, set, field]) => set ?? field));
}

/**
 * Which of a method's arguments a companion gets.
 * @param {Function} companion
 * @param {import("./parameters").Parameter[]} called the method's
 * @returns {number[] | undefined} nothing if it needs another
 */
function argumentsFor(companion, called) {
  const declared = parametersOf(companion, 0).filter(({ key }) => !key);
  // The first is the text. Of the others, it can share only a callback or an output.
  const takes = declared.map((parameter) => called.findIndex((each, at) =>
    at > 0 && /^(any|callback)/.test(each.kind) &&
    (each.name === parameter.name || (isCallback(each) && isCallback(parameter)))));
  if (declared.some(({ optional }, at) => !optional && takes[at] < 0)) return undefined;
  while (takes.at(-1) === -1) takes.pop();
  return takes;
}

/**
 * @param {Function} owner
 * @param {import("./parameters").Parameter[]} called the parameters of the method
 * @param {string[]} words
 * @returns {import("./binding").Companion[]}
 */
function companionsOf(owner, called, words) {
  const properties = new Map(propertiesOf(owner.prototype));
  const names = [...new Set([...properties.keys(), ...fieldsOf(owner)])]
    .filter((name) => !name.startsWith("_") && words.some((word) => plainly(name).endsWith(word)));
  // So that `matches` comes before `maxMatches`.
  return names.sort((left, right) => left.length - right.length).flatMap((name) => {
    const value = properties.get(name)?.value;
    const takes = typeof value === "function" ? argumentsFor(value, called) : [];
    return takes ? [{ name, takes }] : [];
  });
}

module.exports = { companionsOf, methodsOf, plainly };
