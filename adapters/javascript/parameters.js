// Reads a function's parameters from its own source text.
"use strict";
const { freeNames, parse } = require("./syntax");

/**
 * @typedef {import("./syntax").Node} Node
 *
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} kind
 * @property {boolean} optional
 * @property {number} [constant] its default, if that is a known integer or boolean
 * @property {boolean} [isOption] whether it is a property of a last, destructured parameter
 */

const UNTYPED = "any:utf16,u8,u16";

/** The kinds of TypeScript's types. @type {[RegExp, string][]} */
const TYPES = [
  [/^[sS]tring$/, "string:utf16"],
  [/^(Uint8Array|Buffer)(<\w+>)?$/, "string:u8"],
  [/^number$/, "integer"],
  [/^boolean$/, "flag"],
];

/**
 * The kind that an erased type gives, if it is a plain one.
 * @param {string} type
 * @returns {string | undefined}
 */
function annotatedKind(type) {
  if (/^\(.*\) ?=>/.test(type)) return "callback";
  const kinds = type.split("|").map((each) => each.trim())
    .filter((each) => !/^(undefined|null|RegExp|)$/.test(each)).map((each) => {
      const list = /^(?:readonly )?(.*)\[\]$|^(?:Readonly)?Array<(.*)>$/.exec(each);
      const kind = TYPES.find(([name]) => name.test(list?.[1] ?? list?.[2] ?? each))?.[1];
      return list ? kind?.match(/:.*/)?.[0].replace(":", "strings:") : kind;
    });
  const shapes = new Set(kinds.map((kind) => kind?.split(":")[0]));
  if (shapes.size !== 1) return undefined;
  if (!kinds[0]?.includes(":")) return kinds[0];
  return `${[...shapes]}:${[...new Set(kinds.map((kind) => kind?.split(":")[1]))]}`;
}

/**
 * The syntax of a function, a method or a class's constructor. Native code has none.
 * @param {Function} callable
 * @returns {{node: Node, source: string} | undefined}
 */
function syntaxOf(callable) {
  // Outside its class a #private name is a syntax error.
  const text = Function.prototype.toString.call(callable).replace(/#(?=[\w$])/g, "_");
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
 * The flags and integers of `{ignoreCase = false, start = 0} = {}`.
 * @param {Node | undefined} node
 * @returns {Parameter[]}
 */
function optionsOf(node) {
  // Any other default would be lost once one option is passed.
  if (node?.right?.properties?.length !== 0) return [];
  return /** @type {Node[]} */ (node?.left.properties ?? [])
    .filter(({ key, computed, value }) => key?.name && !computed && value.right)
    .map(({ key, value }) => (
      { name: key.name, ...readDefault(value.right), optional: true, isOption: true }))
    .filter(({ kind }) => kind === "flag" || kind === "integer");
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
    return Array.from({ length }, (_, index) => (
      { name: `argument${index + 1}`, kind: UNTYPED, optional: index >= essential }));
  }
  const parameters = declared.filter(({ type }) => type !== "RestElement").map((node, index) => {
    const hasDefault = node.type === "AssignmentPattern";
    const { name } = hasDefault ? node.left : node;
    if (!name) return { name: "options", kind: "other", optional: hasDefault };
    const after = syntax.source.slice((hasDefault ? node.left : node).end);
    const [, mark, type] = /^ \/\*(\??): (.*?) \*\//.exec(after) ?? [];
    const optional = hasDefault || (index >= essential && isCheckedFor(name, body) && !type) ||
      (mark === "?" && index >= essential);
    const kind = type && annotatedKind(type);
    if (kind) return { name, ...(hasDefault && readDefault(node.right)), kind, optional };
    if (/^(opts|options|config|settings)$/.test(name)) {
      return { name, kind: "other", optional: optional || index >= essential };
    }
    return { name, ...(hasDefault ? readDefault(node.right) : { kind: UNTYPED }), optional };
  });
  const options = optionsOf(declared.at(-1));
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

module.exports = { namesReadBy, parametersOf };
