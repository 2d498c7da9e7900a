// Makes a file count its statements, and for the fuzzer its branches, and show its comparisons.
"use strict";
const { operandsOf } = require("./comparisons");
const { insert } = require("./edits");
const { children, isFunction } = require("./syntax");

/** @typedef {import("./syntax").Node} Node */

/** The global array of counters. */
const RAN = "haycheck$ran";
/** The last comment in the text of a function or a class holds its key. */
const MARK = "/*haycheck:";

/**
 * @param {string} file
 * @param {Node} node
 */
const keyOf = (file, node) => `${encodeURIComponent(file)}:${node.start}`;

/** @param {Function} callable */
function markedKey(callable) {
  const text = Function.prototype.toString.call(callable);
  const at = text.lastIndexOf(MARK);
  return at < 0 ? undefined : text.slice(at + MARK.length, text.indexOf("*/", at));
}

/**
 * A declaration that is hoisted works even where control never comes.
 * @param {Node} node
 */
function doesSomething({ type, directive, declarations }) {
  if (declarations) return declarations.some((/** @type {Node} */ { init }) => init);
  return !directive && /^(?!Block|Empty|Function).*(Statement|Declaration)$/.test(type);
}

class Probes {
  /**
   * @param {string} file
   * @param {boolean} guides
   * @param {() => number} newNumber for a counter or a site
   * @param {(node: Node) => number | undefined} lineOf nothing for what a compiler has added
   */
  constructor(file, guides, newNumber, lineOf) {
    this.file = file;
    this.guides = guides;
    this.newNumber = newNumber;
    this.lineOf = lineOf;
    /** @type {import("./edits").Edit[]} */
    this.edits = [];
    /** @type {string[][]} */
    this.records = [];
    /** The text before and after each operand that is compared. @type {Map<Node, string[]>} */
    this.operands = new Map();
  }

  /**
   * @param {Node} node
   * @param {string} key
   */
  counter(node, key) {
    const line = this.lineOf(node);
    if (!line) return "0";
    const index = this.newNumber();
    if (!this.guides) this.records.push(["counter", `${index}`, key, this.file, `${line}`]);
    return `${RAN}[${index}]++`;
  }

  /**
   * What goes before and after a node, so that it is counted.
   * @param {Node} node
   * @param {Node} parent
   * @param {string} key
   */
  around(node, parent, key) {
    if (parent.type === "ArrowFunctionExpression" && parent.expression && node === parent.body) {
      return [`(${this.counter(node, key)}, `, `${MARK}${key}*/)`];
    }
    const isBranch = parent.type === "LogicalExpression" ? node === parent.right
      : parent.type === "ConditionalExpression" && node !== parent.test;
    if (isBranch && this.guides) return [`(${this.counter(node, key)}, `, ")"];
    // A label must stay with its loop, and a declaration in the head of a loop is no statement.
    const isPart = parent.label || node === parent.init || node === parent.left;
    if (isPart || !doesSomething(node)) return [];
    const count = `${this.counter(node, key)};`;
    return /^(BlockStatement|SwitchCase)$/.test(parent.type) ? [count] : [`{${count}`, "}"];
  }

  /**
   * @param {Node} node
   * @param {string} key of the function that runs it. The top level and initialisers have none.
   */
  visit(node, key = "") {
    const isDefinition = isFunction(node) || /^Class(Declaration|Expression)$/.test(node.type);
    const own = isDefinition ? keyOf(this.file, node) : key;
    if (key && this.guides) {
      for (const [operand, ...texts] of operandsOf(node, this.newNumber)) {
        this.operands.set(operand, texts);
      }
    }
    for (const child of children(node)) {
      const inner = !isDefinition || (isFunction(node) && child === node.body) ? own : "";
      const [before = "", after = ""] = inner ? this.around(child, node, inner) : [];
      const [open = "", close = ""] = this.operands.get(child) ?? [];
      if (before || open) this.edits.push(insert(child.start, before + open));
      this.visit(child, inner);
      if (close || after) this.edits.push(insert(child.end, close + after));
    }
    if (isDefinition && !node.expression) this.edits.push(insert(node.end - 1, ` ${MARK}${own}*/`));
  }
}

module.exports = { Probes, RAN, keyOf, markedKey };
