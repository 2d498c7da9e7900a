// Reads a function's parameters from its own source text.
"use strict";
const { ANY_ENCODING, readAnnotation } = require("./annotations");
const { freeNames, parse } = require("./syntax");

/**
 * @typedef {import("./syntax").Node} Node
 *
 * @typedef {object} Declared
 * @property {string} name
 * @property {string} kind
 * @property {boolean} optional
 * @property {number} [constant] its default, if that is a known integer or boolean
 * @property {string} [via] an expression that makes the library's own type of `{}`
 *
 * @typedef {Declared & import("./binding").Slot & import("./annotations").Annotation} Parameter
 */

const UNTYPED = `any:${ANY_ENCODING}`;
const CALLBACK_NAME = /^(on[A-Z_]|onmatch|cb$|emit|report|sink)|[cC]allback|[hH]andler|[lL]istener/;

/** @param {Function} callable */
const textOf = (callable) => Function.prototype.toString.call(callable);

/** @param {Parameter} parameter */
const isCallback = ({ name, kind }) =>
  (kind === "callback" || kind === UNTYPED) && CALLBACK_NAME.test(name);

/**
 * The syntax of a function, a method or a class's constructor. Native code has none.
 * @param {Function} callable
 * @returns {{node: Node, source: string} | undefined}
 */
function syntaxOf(callable) {
  // Outside its class a #private name is a syntax error.
  const text = textOf(callable).replace(/#(?=[\w$])/g, "_");
  for (const source of [`(${text})`, `({${text}})`]) {
    for (const type of /** @type {const} */ (["script", "module"])) {
      let node;
      try {
        node = parse(source, type).body[0].expression;
      } catch {
        continue;
      }
      if (node.type !== "ClassExpression") {
        return { node: node.properties?.[0].value ?? node, source };
      }
      const own = /** @type {Node[]} */ (node.body.body).find(({ kind }) => kind === "constructor");
      return own ? { node: own.value, source } : syntaxOf(Object.getPrototypeOf(callable));
    }
  }
  return undefined;
}

/**
 * Whether a body copes with a missing argument, as in `start = start || 0`.
 * @param {string} name
 * @param {string} body
 */
function isCheckedFor(name, body) {
  const word = `(?<![\\w$.])${name.replaceAll("$", "\\$")}(?![\\w$])`;
  const after = String.raw`\s*(\|\||\?|&&|\|\s*0|>>>\s*0|[=!]==?\s*(undefined|null|void))`;
  const before = String.raw`(typeof\s+|!|if\s*\(\s*(?=${word}\s*\)))`;
  const isRefused = new RegExp(String.raw`if\s*\([^;{]*${word}[^;{]*\)\s*\{?\s*throw\b`);
  const hasFallback = new RegExp(String.raw`${word}\s*=(?!=)`);
  return new RegExp(`${word}${after}|${before}${word}(?![.[(])`).test(body) &&
    (hasFallback.test(body) || !isRefused.test(body));
}

/**
 * @param {Node} value a parameter's default
 * @returns {{kind: string, constant?: number}}
 */
function readDefault(value) {
  const literal = value.operator === "-" ? value.argument : value;
  if (typeof literal.value === "boolean") return { kind: "flag", constant: Number(literal.value) };
  if (typeof literal.value === "number") {
    const constant = literal === value ? literal.value : -literal.value;
    return { kind: "integer", constant: Number.isSafeInteger(constant) ? constant : undefined };
  }
  if (literal.property?.name === "length") return { kind: "integer" };
  return { kind: value.type === "ObjectExpression" ? "other" : UNTYPED };
}

/**
 * The properties of a last parameter such as `{ignoreCase = false, onMatch} = {}`.
 * @param {Function} callable
 * @returns {Parameter[]}
 */
function optionsOf(callable) {
  const declared = /** @type {Node[]} */ (syntaxOf(callable)?.node.params ?? []);
  const position = declared.length - 1;
  const { left = declared[position], right } = declared[position] ?? {};
  // Any other default would be lost once one option is passed.
  if (right && right.properties?.length !== 0) return [];
  return /** @type {Node[]} */ (left?.properties ?? [])
    .filter(({ key, computed }) => key?.name && !computed)
    .map(({ key: { name }, value }) => {
      const read = value.right ? readDefault(value.right) : { kind: UNTYPED };
      return { name, ...read, optional: Boolean(right), position, key: name };
    });
}

/**
 * @param {Function} callable
 * @param {number} essential how many come first that a search cannot do without
 * @returns {Parameter[]}
 */
function parametersOf(callable, essential) {
  const syntax = syntaxOf(callable);
  const declared = /** @type {Node[]} */ (syntax?.node.params ?? []);
  const body = syntax?.source.slice(syntax.node.body.start, syntax.node.body.end) ?? "";
  const hidesThem = declared[0]?.type === "RestElement" ||
    (declared.length === 0 && /\barguments\b/.test(body));
  if (!syntax || hidesThem) {
    const length = hidesThem ? essential : callable.length;
    return Array.from({ length }, (_, position) => ({
      ...readAnnotation(), name: `argument${position + 1}`, kind: UNTYPED, position,
      optional: position >= essential }));
  }
  /** @type {Parameter[]} */
  const parameters = declared.filter(({ type }) => type !== "RestElement").map((node, position) => {
    const hasDefault = node.type === "AssignmentPattern";
    const { name } = hasDefault ? node.left : node;
    if (!name) return { name: "options", kind: "other", optional: hasDefault, position };
    const after = syntax.source.slice((hasDefault ? node.left : node).end);
    const [, mark, type] = /^ \/\*(\??): (.*?) \*\//.exec(after) ?? [];
    const isSpare = position >= essential;
    const optional = hasDefault || (isSpare && (type ? mark === "?" : isCheckedFor(name, body)));
    const annotation = readAnnotation(type);
    const read = hasDefault ? readDefault(node.right) : { kind: UNTYPED };
    if (!annotation.kind && /^(opts|options|config|settings)$/.test(name)) {
      return { name, kind: "other", optional: optional || isSpare, position };
    }
    const kind = annotation.kind ?? read.kind;
    const asString = /^(any|string)/.test(kind) ? annotation.asString : undefined;
    return { ...annotation, ...read, name, kind, asString, optional, position };
  });
  const options = optionsOf(callable)
    .filter(({ kind, optional }) => optional && (kind === "flag" || kind === "integer"));
  if (options.length > 0) parameters.splice(-1, 1, ...options);
  // Arguments are left out from the end only.
  return parameters.map((parameter, index) => (
    { ...parameter, optional: parameters.slice(index).every(({ optional }) => optional) }));
}

/** @param {Function} callable */
function namesReadBy(callable) {
  const syntax = syntaxOf(callable);
  return syntax ? freeNames(syntax.node) : [];
}

module.exports = { isCallback, namesReadBy, optionsOf, parametersOf, textOf };
