// Turns what a function gave into the tokens of the batch protocol.
"use strict";
const { inspect, types } = require("util");
const { location, summary } = require("./errors");
const { contentsOf } = require("./records");

/**
 * @typedef {object} Call
 * @property {number} limit how many items to take from a generator
 * @property {boolean} wantsNames
 * @property {boolean} isCompared whether different values must give different tokens
 * @property {unknown[]} patterns the list that the function was given, if any
 * @property {Set<string>} [known] the same, made when it is first needed
 * @property {number} strings how many string tokens there have been
 * @property {Map<unknown, {number: number, was: string | Buffer}>} [spelled] for each long string,
 *   the one that spelled it
 */

const DEEPEST = 32;
const WORTH_REFERRING_TO = 64;
const FIELD_NAME = /^[A-Za-z_$][\w$]*$/;

/**
 * @param {string} letter
 * @param {string} text
 */
const textToken = (letter, text) => letter + Buffer.from(text).toString("hex");

/** @param {any} value */
const opaqueToken = (value) => textToken("u", `${value.constructor?.name || typeof value}`);

/** @param {unknown} error */
function errorToken(error) {
  const place = location(error);
  return textToken("e", summary(error) + (place && `\t${place}`));
}

/**
 * @param {any} left
 * @param {any} right
 * @returns {number}
 */
function compare(left, right) {
  if (!Array.isArray(left) || !Array.isArray(right)) {
    return left < right ? -1 : Number(left > right);
  }
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const order = compare(left[index], right[index]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

/**
 * @param {Iterable<unknown>} items
 * @param {Call} call
 * @param {number} depth
 * @param {number} most how many items to take
 */
function listToken(items, call, depth, most = Infinity) {
  if (depth >= DEEPEST) return textToken("u", "a value nested too deeply");
  let line = "[ ";
  let count = 0;
  for (const item of items) {
    if (count++ >= most) break;
    line += `${token(item, call, depth + 1)} `;
  }
  return `${line}]`;
}

/**
 * @param {string | Uint8Array} value
 * @param {Call} call
 */
function stringToken(value, call) {
  if (value.length >= WORTH_REFERRING_TO) {
    const { number, was } = (call.spelled ??= new Map()).get(value) ?? {};
    // A stream may hand the same buffer to its callback again, with other contents.
    if (was && (typeof was === "string" || was.equals(value))) return `r${call.strings - number}`;
    const copy = typeof value === "string" ? value : Buffer.from(value);
    call.spelled.set(value, { number: call.strings, was: copy });
  }
  call.strings++;
  if (typeof value === "string") return `s2${Buffer.from(value, "utf16le").toString("hex")}`;
  return `s1${Buffer.from(value.buffer, value.byteOffset, value.length).toString("hex")}`;
}

/**
 * An object may be a record or a map, and only its keys tell which.
 * @param {object} value
 * @param {Call} call
 */
function isKeyedByPattern(value, call) {
  const keys = Object.keys(value);
  if (keys.length === 0 || keys.length > call.patterns.length) return false;
  const known = (call.known ??= new Set(call.patterns.map(String)));
  return keys.every((key) => known.has(key));
}

/**
 * @param {object} value
 * @param {Call} call
 * @param {number} depth
 */
function recordToken(value, call, depth) {
  const isMap = isKeyedByPattern(value, call) ||
    (call.isCompared && Object.keys(value).some((key) => !FIELD_NAME.test(key)));
  if (isMap) return listToken(Object.entries(value).sort(compare), call, depth);
  const contents = contentsOf(value, call.isCompared);
  if (!contents) return opaqueToken(value);
  const { keys, owner } = contents;
  const items = listToken(keys.map((key) => owner[key]), call, depth);
  if (!call.wantsNames || keys.length === 0 || depth >= DEEPEST) return items;
  return `${textToken("n", keys.map((key) => String(key).replaceAll(",", " ")).join())} ${items}`;
}

/**
 * @param {any} value
 * @param {Call} call
 * @param {number} depth
 */
function objectToken(value, call, depth) {
  if (Array.isArray(value)) {
    // A regular expression's match is a range, as in the other languages.
    const { index, input, 0: matched } = /** @type {RegExpExecArray} */ (value);
    if (typeof input === "string") return listToken([index, index + matched.length], call, depth);
    const hasMore = call.isCompared && Object.keys(value).length > value.length;
    return listToken(hasMore ? Object.values(value) : value, call, depth);
  }
  if (value instanceof Uint8Array) return stringToken(value, call);
  if (types.isTypedArray(value)) return listToken(value, call, depth);
  if (value instanceof Error) return errorToken(value);
  if (value instanceof Set || value instanceof Map) {
    return listToken([...value].sort(compare), call, depth);
  }
  if (types.isBoxedPrimitive(value)) return token(value.valueOf(), call, depth);
  if (value[Symbol.iterator]) return listToken(value, call, depth, call.limit);
  if (typeof value.next === "function") {
    return listToken({ [Symbol.iterator]: () => value }, call, depth, call.limit);
  }
  if (types.isDate(value) || types.isRegExp(value)) {
    return textToken("o", inspect(value));
  }
  if (types.isAnyArrayBuffer(value)) return stringToken(new Uint8Array(value), call);
  if (types.isDataView(value)) {
    return stringToken(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), call);
  }
  return isPending(value) ? opaqueToken(value) : recordToken(value, call, depth);
}

/**
 * @param {unknown} value
 * @param {Call} call
 * @returns {string}
 */
function token(value, call, depth = 0) {
  if (value === null || value === undefined) return "N";
  switch (typeof value) {
    case "number":
      return Number.isSafeInteger(value) ? `${value}` : textToken("o", `${value}`);
    case "bigint":
      if (value < -(2n ** 63n) || value >= 2n ** 64n) return textToken("o", `${value}`);
      return `${BigInt.asIntN(64, value)}`;
    case "boolean":
      return value ? "T" : "F";
    case "string":
      return stringToken(value, call);
    case "object":
      return objectToken(value, call, depth);
    case "function":
      return opaqueToken(value);
    default:
      return textToken("o", inspect(value));
  }
}

/** @param {any} value */
const isPending = (value) =>
  typeof value?.then === "function" || Boolean(value?.[Symbol.asyncIterator]);

/**
 * Waits for a promise, and gathers a stream or an asynchronous generator.
 * @param {any} pending
 * @param {number} limit
 */
async function settle(pending, limit) {
  const value = await pending;
  if (!value?.[Symbol.asyncIterator]) return value;
  const items = [];
  for await (const item of value) if (items.push(item) >= limit) break;
  return items;
}

module.exports = { errorToken, isPending, settle, token };
