// Shows the fuzzer what the user's code compares. The operands pass through functions of ours.
"use strict";
const { types } = require("util");

/** @typedef {import("./syntax").Node} Node */

/** The global Recorder. */
const COMPARED = "haycheck$compared";
const [MOST_RECORDS, LONGEST_STRING, MOST_MEMBERS] = [2000, 64, 32];
const SEARCH = /^(startsWith|endsWith|includes|indexOf|lastIndexOf|equals|compare|has)$/;

/**
 * By convention, so is a name in capitals, and whatever is taken from one.
 * @param {Node} node
 * @returns {boolean}
 */
function isConstant(node) {
  if (node.type === "Literal" || node.type === "ArrayExpression") return true;
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  if (node.type === "BinaryExpression") return isConstant(node.left) && isConstant(node.right);
  const { name = "" } = node.computed ? {} : node.property ?? node;
  const inner = node.object ?? node.callee ?? node.argument;
  return /^[A-Z][A-Z\d_]+$/.test(name) || Boolean(inner && isConstant(inner));
}

/**
 * A call around a part of `a?.b.c` would undo its short cut.
 * @param {Node | undefined} node
 * @returns {boolean}
 */
const isOptional = (node) =>
  Boolean(node && (node.optional || isOptional(node.object ?? node.callee)));

/**
 * @param {Node} node
 * @returns {Node[]} two operands, or none
 */
function comparedIn(node) {
  const { type, operator, left, right, callee } = node;
  if (type === "BinaryExpression" && left.operator !== "typeof") {
    const isBound = /^[<>]=?$/.test(operator) && (isConstant(left) || isConstant(right));
    return isBound || /^[=!]=/.test(operator) ? [left, right] : [];
  }
  const isSearch = type === "CallExpression" && SEARCH.test(callee.property?.name);
  if (!isSearch || isOptional(node)) return [];
  const operands = [callee.object, node.arguments[0]];
  return operands.every((each) => each && !/^(Super|Spread)/.test(each.type)) ? operands : [];
}

/**
 * The source of a literal or a name, which can be read again to no effect.
 * @param {Node | null} node
 * @returns {string[]}
 */
function spelled(node) {
  if (/^(string|number)$/.test(typeof node?.value)) return [JSON.stringify(node?.value)];
  if (node?.type === "Identifier") return [node.name];
  if (node?.type !== "MemberExpression" || node.property.type !== "Identifier") return [];
  return node.computed ? [] : spelled(node.object).map((owner) => `${owner}.${node.property.name}`);
}

/**
 * @param {Node} node
 * @param {() => number} newSite
 * @returns {[Node, string, string][]} each with the text that goes before and after it
 */
function operandsOf(node, newSite) {
  if (node.type === "SwitchStatement") {
    const cases = /** @type {Node[]} */ (node.cases).flatMap(({ test }) => spelled(test));
    return [[node.discriminant, `${COMPARED}.switched((`, `), ${newSite()}, () => [${cases}])`]];
  }
  const [left, right] = comparedIn(node);
  if (!left) return [];
  const site = newSite();
  const fixed = isConstant(right) ? "right" : isConstant(left) ? "left" : "";
  return [[left, ` ${COMPARED}.left((`, `), ${site})`],
    [right, ` ${COMPARED}.right((`, `), ${site}, "${fixed}")`]];
}

/** @param {any} value */
const isString = (value) => typeof value === "string" || types.isUint8Array(value) ||
  types.isUint16Array(value) || types.isUint32Array(value);

/** @param {any} value */
const asNumber = (value) =>
  (typeof value === "string" && value.length === 1 ? value.charCodeAt(0) : value);

/** @param {ArrayLike<string | number>} string */
function unitsOf(string) {
  const units = [];
  const length = Math.min(string.length, LONGEST_STRING);
  for (let at = 0; at < length; at++) units.push(asNumber(string[at]));
  return units.join();
}

class Recorder {
  isOn = false;
  /** @type {string[]} */
  records = [];
  /** @type {Map<number, unknown>} */
  lefts = new Map();

  /**
   * @param {unknown} value
   * @param {number} site
   */
  left(value, site) {
    if (this.isOn) this.lefts.set(site, value);
    return value;
  }

  /**
   * @param {unknown} value
   * @param {number} site
   * @param {"left" | "right" | ""} fixed which of the two is a constant
   */
  right(value, site, fixed) {
    if (!this.isOn) return value;
    if (fixed === "left") this.note(site, true, value, this.lefts.get(site));
    else this.note(site, fixed !== "", this.lefts.get(site), value);
    return value;
  }

  /**
   * @param {unknown} value
   * @param {number} site
   * @param {() => unknown[]} cases
   */
  switched(value, site, cases) {
    try {
      if (this.isOn) for (const each of cases()) this.note(site, true, value, each);
    } catch {
      // A name is not set, and the switch itself may never come to it.
    }
    return value;
  }

  /**
   * @param {number} site
   * @param {boolean} isFixed
   * @param {any} observed
   * @param {any} wanted
   */
  note(site, isFixed, observed, wanted) {
    if (this.records.length >= MOST_RECORDS) return;
    const [seen, sought] = [asNumber(observed), asNumber(wanted)];
    const place = `${site}\t${Number(isFixed)}`;
    if (Number.isSafeInteger(seen) && Number.isSafeInteger(sought)) {
      this.records.push(`numbers\t${place}\t${seen}\t${sought}\n`);
    } else if (isString(observed) && isString(wanted)) {
      this.records.push(`strings\t${place}\t${unitsOf(observed)}\t${unitsOf(wanted)}\n`);
    } else if (isFixed && (Array.isArray(wanted) || types.isSet(wanted))) {
      let room = MOST_MEMBERS;
      for (const member of wanted) {
        if (room-- === 0) break;
        if (typeof member !== "object") this.note(site, true, observed, member);
      }
    }
  }

  take() {
    if (!this.isOn) return "";
    this.lefts.clear();
    return this.records.splice(0).join("");
  }
}

module.exports = { COMPARED, Recorder, operandsOf };
