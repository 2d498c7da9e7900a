// Chooses the top-level statements that the wanted names need, and leaves a script's others.
"use strict";
const { readSource } = require("./sources");
const { baseName, isFunction, specifiers, usage, walk } = require("./syntax");

/** @typedef {import("./syntax").Node} Node */

// A statement that names one of these may export something.
const EXPORTERS = ["module", "exports", "this", "globalThis", "global", "self", "define"];

/**
 * Whether a value can be made without calling anything but `require`.
 * @param {Node} value
 */
function isInert(value) {
  return walk(value, (node) => !isFunction(node)).every((node) =>
    !/^(Call|New|Await|TaggedTemplate)Expression$/.test(node.type) ||
    /^(require|createRequire)$/.test(node.callee?.name) ||
    /^(freeze|create|bind)$/.test(node.callee?.property?.name));
}

/** The part of a statement that is run or left as a whole. */
class Piece {
  /**
   * @param {Node} node
   * @param {Node} statement
   */
  constructor(node, statement) {
    this.node = node;
    this.statement = statement;
    const alone = node === statement ? node : { ...statement, declarations: [node] };
    this.usage = usage(alone);
    const assignment = node.expression?.type === "AssignmentExpression" ? node.expression : null;
    const inner = node.declaration?.declarations?.[0] ?? node.declaration ?? node;
    /** @type {Node} */
    this.value = assignment?.right ?? (inner.type === "VariableDeclarator" && inner.init || inner);
    this.assigned = assignment ? baseName(assignment.left) : [];
    this.isDefinition = isFunction(this.value) || this.value.type.startsWith("Class");
  }

  /** @param {Set<string>} declared */
  exports(declared) {
    return /^Export/.test(this.node.type) ||
      EXPORTERS.some((name) => this.usage.now.has(name) && !declared.has(name));
  }

  /** Whether it imports, defines or renames something. */
  defines() {
    const { type, directive, init } = this.node;
    if (directive || this.isDefinition || type === "ImportDeclaration") return true;
    if (type === "VariableDeclarator" && !init) return true;
    if (type !== "VariableDeclarator" && this.assigned.length === 0) {
      // An import for its effect alone.
      return this.node.expression?.callee?.name === "require";
    }
    const isAlias = this.value.type === "Identifier";
    return isInert(this.value) &&
      (isAlias || specifiers(this.value).length > 0 || walk(this.value).some(isFunction));
  }
}

/**
 * Whether it is `if (require.main === module)` or the like, with no `else`.
 * @param {Node} node
 */
function isMainGuard(node) {
  return node.type === "IfStatement" && !node.alternate && !/^!=/.test(node.test.operator) &&
    walk(node.test).some((part) => part.property?.name === "main" ||
      (part.operator === "!" && part.argument.property?.name === "parent"));
}

class Script {
  /** @param {string} file */
  constructor(file) {
    const { source, program, isModule } = readSource(file);
    this.file = file;
    this.source = source;
    this.program = program;
    this.isModule = isModule;
    this.pieces = /** @type {Node[]} */ (program.body).flatMap((statement) =>
      /** @type {Node[]} */ (statement.declarations ?? [statement])
        .map((node) => new Piece(node, statement)));
    this.declared = new Set(this.pieces.flatMap((piece) => piece.usage.binds));
    // A sloppy script may make a global by assigning to it, or to a member of `window`.
    const undeclared = this.pieces.flatMap(({ node, assigned }) =>
      assigned.filter((name) => name === "window" || name === node.expression.left.name))
      .filter((name) => !EXPORTERS.includes(name) && !(name in globalThis));
    this.names = new Set([...this.declared, ...undeclared]);
    /** What defines each function, or class with its methods. @type {Map<string, Piece[]>} */
    this.definitions = new Map();
    /** @type {Set<string>} */
    this.imported = new Set();
    for (const piece of this.pieces) {
      const { binds } = piece.usage;
      if (piece.isDefinition) {
        for (const name of [...binds, ...piece.assigned]) {
          this.definitions.set(name, [...(this.definitions.get(name) ?? []), piece]);
        }
      } else if (specifiers(piece.node).length > 0 && !walk(piece.node).some(isFunction)) {
        for (const name of binds) this.imported.add(name);
      }
    }
  }

  /**
   * The file's functions and classes that these names lead to.
   * @param {Iterable<string>} names
   */
  reached(names) {
    const found = new Set(names);
    for (const name of found) {
      for (const { usage } of this.definitions.get(name) ?? []) {
        for (const read of usage.reads) found.add(read);
      }
    }
    return [...found].filter((name) => this.definitions.has(name));
  }

  /**
   * The names whose values a piece may set or change.
   * @param {Piece} piece
   * @param {string[]} subjects
   */
  effects(piece, subjects) {
    const { binds, now, changes } = piece.usage;
    const own = [...binds, ...piece.assigned, ...(piece.exports(this.declared) ? ["exports"] : [])];
    const called = piece.isDefinition ? [] : this.reached(now);
    // What calls the function under test is a demonstration, and prepares nothing.
    if (piece.isDefinition || called.some((name) => subjects.includes(name))) return own;
    const indirect = called.flatMap((name) => this.definitions.get(name) ?? [])
      .flatMap(({ usage }) => [...usage.changes]);
    const changed = [...changes, ...indirect];
    return [...own, ...changed.filter((name) => !(name in globalThis))];
  }

  /**
   * @param {string[]} wanted among which "exports" stands for all that the file exports
   * @returns {Set<Piece>}
   */
  choose(wanted) {
    const subjects = wanted.filter((name) =>
      this.definitions.get(name)?.some(({ value }) => value.params?.length >= 2));
    /** @param {string} name */
    const exists = (name) => this.names.has(name) || EXPORTERS.includes(name) || name in globalThis;
    const pieces = this.pieces.filter((each) =>
      !isMainGuard(each.node) && each.assigned.every(exists));
    const chosen = new Set(pieces.filter((each) => each.defines() || each.exports(this.declared)));
    const needed = new Set(wanted);
    const defined = new Set(pieces.flatMap((each) => (each.isDefinition ? each.usage.binds : [])));
    for (const piece of chosen) {
      // To export or rename a function is not to call it.
      const isIdle = !piece.value.type.startsWith("Class") && isInert(piece.node);
      for (const name of piece.usage.now) {
        if (!EXPORTERS.includes(name) && !(isIdle && defined.has(name))) needed.add(name);
      }
    }
    /** @type {Map<string, Piece[]>} */
    const setters = new Map();
    for (const piece of pieces) {
      for (const name of new Set(this.effects(piece, subjects))) {
        setters.set(name, [...(setters.get(name) ?? []), piece]);
      }
    }
    for (const name of needed) {
      for (const piece of setters.get(name) ?? []) {
        chosen.add(piece);
        for (const read of piece.usage.reads) needed.add(read);
      }
    }
    return chosen;
  }
}

module.exports = { Piece, Script };
