// Reads what a type of TypeScript or JSDoc says of a parameter.
"use strict";

const ANY_ENCODING = "utf16,u8,u16";

/** @type {[RegExp, string][]} */
const TYPES = [
  [/^[sS]tring$/, "string:utf16"],
  [/^(Uint8Array|Buffer)(<\w+>)?$/, "string:u8"],
  [/^number$/, "integer"],
  [/^boolean$/, "flag"],
];

/**
 * @typedef {object} Annotation
 * @property {string} [kind] if the type is a plain one
 * @property {string} [asString] its kind when only one string is passed, if it admits one
 * @property {string} [bytes] the type of its bytes, if that is not Buffer
 * @property {string} [ownType] its name, if it may be the library's own
 * @property {boolean} [isTyped]
 * @property {boolean} [isForeign] whether it names no string and no list of strings
 */

/** @param {string} type */
function kindOf(type) {
  const list = /^(?:readonly )?(.*)\[\]$|^(?:Readonly)?Array<(.*)>$/.exec(type);
  const kind = TYPES.find(([name]) => name.test(list?.[1] ?? list?.[2] ?? type))?.[1];
  return list ? kind?.match(/:.*/)?.[0].replace(":", "strings:") : kind;
}

/** @param {(string | undefined)[]} kinds */
function merged(kinds) {
  const shapes = new Set(kinds.map((kind) => kind?.split(":")[0]));
  if (shapes.size !== 1) return undefined;
  if (!kinds[0]?.includes(":")) return kinds[0];
  return `${[...shapes]}:${[...new Set(kinds.map((kind) => kind?.split(":")[1]))]}`;
}

/**
 * @param {string} type
 * @returns {Annotation}
 */
function readAnnotation(type = "any") {
  if (/^(any|unknown)$/.test(type)) return { asString: `string:${ANY_ENCODING}` };
  if (/^\(.*\) ?=>/.test(type)) return { kind: "callback" };
  const options = type.split("|").map((each) => each.trim())
    .filter((each) => !/^(undefined|null|RegExp|)$/.test(each));
  const kinds = options.map(kindOf);
  const kind = merged(kinds);
  return {
    kind,
    asString: merged(kinds.filter((each) => each?.startsWith("string:"))),
    // A Buffer is no fair stand-in: its `slice` does not copy.
    bytes: /\bUint8Array\b/.test(type) && !/\bBuffer\b/.test(type) ? "Uint8Array" : undefined,
    ownType: kind || options.length !== 1 ? undefined : /^([\w$]+)(<.*>)?$/.exec(options[0])?.[1],
    isTyped: true,
    isForeign: !kinds.some((each) => each?.startsWith("string")),
  };
}

/**
 * The types that a JSDoc comment gives, by parameter.
 * @param {string} source
 * @param {string} text of a function or a class in it
 * @returns {Map<string, string>}
 */
function documentedTypes(source, text) {
  const own = /^class\b/.test(text) ? text.search(/\bconstructor\s*\(/) : 0;
  const at = source.indexOf(text);
  const before = at < 0 || own < 0 ? "" : source.slice(0, at + own);
  // Only the start of a declaration, such as `const find =`, may lie between.
  const [comment, ...between] = before.slice(before.lastIndexOf("/**")).split("*/");
  if (between.length !== 1 || /[^\w$.=:\s]/.test(between[0])) return new Map();
  return new Map([...comment.matchAll(/@param\s+\{([^{}]+)\}\s+([\w$]+)/g)]
    .map(([, type, name]) => [name, type]));
}

module.exports = { ANY_ENCODING, documentedTypes, readAnnotation };
