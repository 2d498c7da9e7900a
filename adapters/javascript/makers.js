// Finds how a library's own objects are made: by a constructor, a factory or a builder.
"use strict";
const { types } = require("util");
const { documentedTypes, readAnnotation } = require("./annotations");
const { methodsOf, plainly } = require("./classes");
const { isCallback, optionsOf, parametersOf, textOf } = require("./parameters");

/**
 * @typedef {import("./parameters").Parameter} Parameter
 * @typedef {import("./binding").Reference} Reference
 * @typedef {{value: any, name: string, path: string[]}} Named something that a file defines
 * @typedef {Record<"companions" | "factories" | "adders" | "builders", string[]>} Words
 *
 * @typedef {object} Maker
 * @property {Reference} start
 * @property {Parameter[]} parameters
 * @property {(given: string) => string} spell an expression that makes the object
 * @property {import("./binding").Builder} [builder]
 */

/** @param {Parameter[]} parameters */
const required = (parameters) => parameters.filter(({ optional }) => !optional);

/** @param {Parameter} parameter */
const mayBeText = (parameter) => /^(any|string)/.test(parameter.kind) && !isCallback(parameter);

/** @param {unknown} value */
const isClass = (value) => typeof value === "function" && !/\[native code\]/.test(textOf(value)) &&
  (/^class\b/.test(textOf(value)) || methodsOf(value.prototype).length > 0);

/**
 * @param {string[]} names
 * @param {string[]} words
 */
const inOrderOf = (names, words) =>
  words.flatMap((word) => names.filter((name) => plainly(name) === word && name[0] !== "_"));

/**
 * The one string that it needs, if that is all.
 * @param {Parameter[]} parameters
 * @returns {Parameter | undefined}
 */
function soleString([first, ...others]) {
  if (!first?.asString || isCallback(first) || required(others).length > 0) return undefined;
  return { ...first, kind: first.asString, optional: false };
}

/**
 * Its required parameters, and a callback and flags that it may take after those.
 * @param {Function} callable
 * @param {boolean} needsPattern whether the method takes only the text
 * @returns {Parameter[]}
 */
function givenTo(callable, needsPattern) {
  const offered = parametersOf(callable, 1);
  let given = required(offered);
  if (given.length === 0 && needsPattern) given = offered.slice(0, 1).filter(mayBeText);
  const callback = [...offered.slice(1), ...optionsOf(callable)].find(isCallback);
  const fills = given.slice(1).every(({ position }) => position === callback?.position);
  const isCalled = given.length > 0 && callback && fills;
  const needed = (isCalled ? given.slice(0, 1) : given).map((each) => ({ ...each, optional: false }));
  const flags = [...offered, ...optionsOf(callable)].filter(({ kind, optional, position }) =>
    kind === "flag" && optional && needed.every((each) => each.position !== position));
  const distinct = flags.filter(({ name }, at) => flags.findIndex((each) => each.name === name) === at);
  return [...needed, ...isCalled ? [callback] : [], ...needed.length > 0 ? distinct : []];
}

class Makers {
  /**
   * @param {import("./loader").Loaded} loaded
   * @param {string} source
   * @param {Words} words
   */
  constructor(loaded, source, words) {
    this.source = source;
    this.words = words;
    /** @type {Named[]} */
    this.named = /** @type {const} */ (["names", "types"]).flatMap((scope) =>
      Object.entries(loaded[scope]).filter(([, value]) => typeof value === "function")
        .map(([name, value]) => ({ value, name, path: [scope, name] })));
  }

  /**
   * Nothing enforces JSDoc, so it tells how to make an argument but not what kind it is.
   * @param {Function} callable
   * @param {Parameter[]} parameters its own
   * @returns {Parameter[]}
   */
  documented(callable, parameters) {
    const documented = documentedTypes(this.source, textOf(callable));
    return parameters.map((parameter) => {
      const type = parameter.asString && !parameter.isTyped && documented.get(parameter.name);
      return type ? { ...parameter, ...readAnnotation(type), kind: parameter.kind } : parameter;
    });
  }

  /**
   * @param {Function} callable
   * @param {Parameter[]} parameters its own
   * @param {Named} [home] the class that it belongs to
   */
  withOwnTypes(callable, parameters, home) {
    return this.documented(callable, parameters).map((each) => this.withOwnType(each, home));
  }

  /**
   * Static methods such as `Rope.from`, and functions such as `createRope`.
   * @param {string} type
   * @param {Named | undefined} owner its class, unless it is an interface
   * @returns {Named[]}
   */
  factoriesOf(type, owner) {
    const statics = !owner ? [] : Object.entries(Object.getOwnPropertyDescriptors(owner.value))
      .map(([key, { value }]) => ({ value, name: `${type}.${key}`, path: [...owner.path, key] }));
    const beside = this.named.filter(({ name }) => plainly(name).includes(plainly(type)));
    /** @param {Named} factory */
    const wordOf = ({ path }) => plainly(path[path.length - 1]).replace(plainly(type), "");
    return this.words.factories
      .flatMap((word) => [...statics, ...beside].filter((each) => wordOf(each) === word))
      .filter(({ value }) => typeof value === "function" && !types.isAsyncFunction(value));
  }

  /**
   * A parameter of the library's own type becomes the string of which that is made.
   * @param {Parameter} parameter
   * @param {Named | undefined} home
   * @returns {Parameter}
   */
  withOwnType(parameter, home) {
    const { name, position, optional, ownType } = parameter;
    if (!ownType) return parameter;
    const owner = [...this.named, ...(home ? [home] : [])]
      .find((each) => each.name === ownType && isClass(each.value));
    const ways = [...this.factoriesOf(ownType, owner), ...(owner ? [owner] : [])].flatMap((way) => {
      const taken = soleString(this.documented(way.value, parametersOf(way.value, 1)));
      if (!taken || optional) return [];
      const factory = { path: way.path, isClass: way === owner };
      const via = `${factory.isClass ? "new " : ""}${way.name}({})`;
      return [{ ...taken, name, position, factory, via }];
    });
    return ways.find(({ isTyped }) => isTyped) ?? ways[0] ??
      (owner ? { ...parameter, kind: "other" } : parameter);
  }

  /**
   * @param {Named} candidate
   * @param {Named} owner
   * @returns {Maker | undefined}
   */
  asBuilder({ value, name, path }, owner) {
    if (typeof value !== "function") return undefined;
    const methods = new Map(methodsOf(value.prototype));
    /** @param {string} key */
    const method = (key) => /** @type {Function} */ (methods.get(key));
    const finish = inOrderOf([...methods.keys()], this.words.builders)
      .find((key) => required(parametersOf(method(key), 0)).length === 0);
    const makesOwner = value === owner.value ||
      (finish && textOf(method(finish)).split(/[^\w$]+/).includes(owner.value.name));
    if (!makesOwner || required(parametersOf(value, 0)).length > 0) return undefined;
    for (const adder of inOrderOf([...methods.keys()], this.words.adders)) {
      const [first, ...others] = required(parametersOf(method(adder), 1));
      if (!first?.asString || others.length > 1) continue;
      const end = finish ? `.${finish}()` : "";
      const kind = first.asString.replace("string:", "strings:");
      const via = `new ${name}().${adder}(each of {})${end}`;
      return {
        start: { path, isClass: true },
        parameters: [{ ...first, name: "patterns", kind, via }],
        spell: (given) => via.replace("{}", given),
        builder: { adder, takesIndex: others.length === 1, finish },
      };
    }
    return undefined;
  }

  /**
   * What makes the object for a method.
   * @param {Named} owner
   * @param {string} key
   * @param {Function} method
   * @returns {Maker}
   */
  forMethod(owner, key, method) {
    const texts = required(parametersOf(method, 2)).filter(mayBeText).length;
    /** @type {(way: Named) => Maker} */
    const calling = (way) => ({
      start: { path: way.path, isClass: way === owner },
      parameters: this.withOwnTypes(way.value, givenTo(way.value, texts < 2), owner),
      spell: (given) => `${way === owner ? "new " : ""}${way.name}(${given})`,
    });
    /** @param {Maker} maker */
    const takesStrings = ({ parameters: [first, ...others] }) =>
      Boolean(first) && mayBeText(first) && !first.isForeign && required(others).every(isCallback);
    const constructed = calling(owner);
    if (texts !== 1) return constructed;
    const { value, name, path } = owner;
    const nested = { value: value.Builder, name: `${name}.Builder`, path: [...path, "Builder"] };
    const builders = [nested, ...this.named.filter((each) => each.value !== value)];
    if (!takesStrings(constructed)) builders.push(owner);
    const [built] = builders.flatMap((each) => this.asBuilder(each, owner) ?? [])
      .filter(({ builder }) => key !== builder?.adder);
    return built ??
      [constructed, ...this.factoriesOf(name, owner).map(calling)].find(takesStrings) ??
      constructed;
  }
}

module.exports = { Makers };
