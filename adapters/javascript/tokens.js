// Turns what a function gave into the tokens of the batch protocol.
"use strict";
const { inspect, types } = require("util");
const { location, summary } = require("./errors");

const DEEPEST = 32;

/**
 * @param {string} letter
 * @param {string} text
 */
const textToken = (letter, text) => letter + Buffer.from(text).toString("hex");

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
 * @param {number} limit
 * @param {number} depth
 * @param {number} most how many items to take
 */
function listToken(items, limit, depth, most = Infinity) {
  if (depth >= DEEPEST) return textToken("o", "...");
  let line = "[ ";
  let count = 0;
  for (const item of items) {
    if (count++ >= most) break;
    line += `${token(item, limit, depth + 1)} `;
  }
  return `${line}]`;
}

/**
 * @param {any} value
 * @param {number} limit
 * @param {number} depth
 */
function objectToken(value, limit, depth) {
  if (Array.isArray(value)) return listToken(value, limit, depth);
  if (value instanceof Uint8Array) {
    return `s1${Buffer.from(value.buffer, value.byteOffset, value.length).toString("hex")}`;
  }
  if (types.isTypedArray(value)) return listToken(value, limit, depth);
  if (value instanceof Error) return errorToken(value);
  if (value instanceof Set || value instanceof Map) {
    return listToken([...value].sort(compare), limit, depth);
  }
  if (types.isBoxedPrimitive(value)) return token(value.valueOf(), limit, depth);
  if (value[Symbol.iterator]) return listToken(value, limit, depth, limit);
  if (typeof value.next === "function") {
    return listToken({ [Symbol.iterator]: () => value }, limit, depth, limit);
  }
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    return textToken("o", inspect(value));
  }
  // An object of lists is a map, such as one from each pattern to its offsets.
  const fields = Object.values(value);
  const isMap = !Object.getPrototypeOf(value) || fields.every(Array.isArray);
  return listToken(isMap ? Object.entries(value).sort(compare) : fields, limit, depth);
}

/**
 * @param {unknown} value
 * @param {number} limit how many items to take from a generator
 * @returns {string}
 */
function token(value, limit, depth = 0) {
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
      return `s2${Buffer.from(value, "utf16le").toString("hex")}`;
    case "object":
      return objectToken(value, limit, depth);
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
