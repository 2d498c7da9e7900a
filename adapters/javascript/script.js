// The outline of a file's top level: its pieces, and the names that each binds and reads.
"use strict";
const { readSource } = require("./sources");
const { declared, freeNames, isFunction, specifiers, walk } = require("./syntax");
const { originalLine } = require("./typescript");

/**
 * @typedef {import("./syntax").Node} Node
 *
 * @typedef {object} Piece a statement, or one variable of a declaration
 * @property {Node} node
 * @property {string[]} binds
 *
 * @typedef {object} Stop a piece that did not complete
 * @property {string} file
 * @property {number} piece
 * @property {string} reason such as "reads input"
 */

class Script {
  /**
   * @param {string} file
   * @param {Stop[]} stops of all files
   */
  constructor(file, stops) {
    const { source, program, isModule } = readSource(file);
    this.file = file;
    this.source = source;
    this.isModule = isModule;
    this.stops = stops.filter((stop) => stop.file === file);
    const statements = /** @type {Node[]} */ (program.body);
    /** @type {Piece[]} */
    this.pieces = statements.filter(({ directive }) => !directive).flatMap((statement) => {
      const inner = statement.declaration ?? statement;
      const parts = /** @type {Node[] | undefined} */ (inner.declarations);
      // A sloppy script may make a global by assigning to it, or to a member of `window`.
      const { name, object } = statement.expression?.left ?? {};
      const assigned = object?.name === "window" ? "window" : name;
      const globals = assigned && !(assigned in globalThis) && assigned !== "exports";
      if (!parts) return [{ node: statement, binds: globals ? [assigned] : declared(statement) }];
      return parts.map((node) => ({ node, binds: declared({ ...inner, declarations: [node] }) }));
    });
    this.names = new Set(this.pieces.flatMap(({ binds }) => binds));
    this.imported = new Set(this.pieces
      .filter(({ node }) => specifiers(node).length > 0 && !walk(node).some(isFunction))
      .flatMap(({ binds }) => binds));
  }

  /** @param {Stop} stop */
  lineOf({ piece }) {
    const before = this.source.slice(0, this.pieces[piece].node.start).split("\n");
    return originalLine(this.file, before.length, before[before.length - 1].length);
  }

  assumption() {
    const [first, ...others] = new Set(this.stops.map((stop) => this.lineOf(stop)));
    const more = `, nor from line${others.length > 1 ? "s" : ""} ${others.join(", ")}, ` +
      "which did not complete either";
    return `that ${this.file.split("/").pop()} needs nothing from line ${first}, ` +
      `where its top level ${this.stops[0].reason}${others.length > 0 ? more : ""}`;
  }

  /**
   * Why what reads these names cannot run, or "". An unset name would pass for its own fault.
   * @param {string[]} names
   */
  lack(names) {
    const needed = new Set(this.stops.length > 0 ? names : []);
    for (const name of needed) {
      const setters = this.pieces.filter(({ binds }) => binds.includes(name));
      const stops = setters.map((each) => this.stops.find((s) => this.pieces[s.piece] === each));
      if (stops[0] && stops.every(Boolean)) {
        return `${this.file}:${this.lineOf(stops[0])}: '${name}' is needed but never set, ` +
          `since the top level ${stops[0].reason} here`;
      }
      for (const { node } of setters) for (const read of freeNames(node)) needed.add(read);
    }
    return "";
  }
}

module.exports = { Script };
