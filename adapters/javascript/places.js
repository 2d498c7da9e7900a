// Finds where a loaded function is declared. V8 knows the file and the line of its parameters, and
// the file's syntax tells where the statement or the property around them begins.
"use strict";
const { Locator } = require("./locator");
const { readSource } = require("./sources");
const { isFunction, walk } = require("./syntax");
const { originalLine } = require("./typescript");

/** @typedef {import("./syntax").Node} Node */

const HOLDER = /Statement$|Declaration$|Declarator$|Definition$|^Property$/;

class Outline {
  /** @param {string} file */
  constructor(file) {
    const { source, program } = readSource(file);
    const nodes = walk(program);
    this.file = file;
    this.source = source;
    this.functions = nodes.filter(isFunction);
    this.holders = nodes.filter(({ type }) => HOLDER.test(type));
    this.variables = /** @type {Node[]} */ (program.body)
      .flatMap((statement) => (statement.declaration ?? statement).declarations ?? []);
    this.lineStarts = [0, ...[...source.matchAll(/\n/g)].map(({ index = 0 }) => index + 1)];
  }

  /** @param {Node} node */
  lineOf({ start }) {
    const line = this.lineStarts.filter((offset) => offset <= start).length;
    return originalLine(this.file, line, start - this.lineStarts[line - 1]);
  }

  /**
   * @param {number} line of its parameters, from 0
   * @param {string} text of the function, which tells apart those of one line
   */
  declarationAt(line, text) {
    const [from, to = Infinity] = this.lineStarts.slice(line, line + 2);
    const near = this.functions.filter(({ start, body }) => start < to && body.start >= from);
    const own = near.find(({ start, end }) => text.endsWith(this.source.slice(start, end))) ??
      near[0];
    // The walk comes to the innermost last.
    return own &&
      this.holders.filter(({ start, end }) => start <= own.start && end >= own.end).pop();
  }
}

class Places {
  /** @param {string} file */
  constructor(file) {
    this.file = file;
    /** @type {Map<string, Outline>} */
    this.outlines = new Map();
    this.locator = new Locator();
  }

  /** @param {string} file */
  outline(file) {
    const outline = this.outlines.get(file) ?? new Outline(file);
    this.outlines.set(file, outline);
    return outline;
  }

  /**
   * @param {Function} callable
   * @returns {[string, number][]} none for native, bound or evaluated code
   */
  definition(callable) {
    const { file, line } = this.locator.locate(callable);
    try {
      const outline = this.outline(file);
      const node = outline.declarationAt(line, Function.prototype.toString.call(callable));
      return node ? [[file, outline.lineOf(node)]] : [];
    } catch {
      return [];
    }
  }

  /**
   * Its definition, and the variable that names it, as in `const find = memoize(..)`.
   * @param {import("./listing").Listed} listed
   */
  of({ name, callable }) {
    const { file } = this;
    const outline = this.outline(file);
    const named = outline.variables.filter(({ id }) => id.name === name)
      .map((node) => [file, outline.lineOf(node)]);
    const all = [...this.definition(callable), ...named];
    return [...new Map(all.map((place) => [`${place}`, place.map(String)])).values()];
  }
}

module.exports = { Places };
