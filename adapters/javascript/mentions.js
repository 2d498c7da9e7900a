// Finds the outer names in each function, and makes the block around it show their values.
"use strict";
const { insert } = require("./edits");
const { keyOf } = require("./probes");
const { children, declared, freeNames, isFunction, patternNames, walk } = require("./syntax");

/**
 * @typedef {import("./syntax").Node} Node
 * @typedef {string[]} Path a variable, and the properties that are read from it
 * @typedef {{key: string, paths: Path[]}} Mention
 * @typedef {{number: number, mentions: Mention[]}} Scope a block, with the functions made in it
 *
 * @typedef {object} Owner what `this` and `super` stand for
 * @property {Path} [path]
 * @property {Path} [base]
 * @property {Node[]} [members] of its class
 *
 * @typedef {object} Context
 * @property {Mention[]} scope of the nearest block
 * @property {string[]} varying the names whose values differ from call to call
 * @property {Owner} owner
 * @property {{paths: Path[], keys: string[]}} caller takes what the nearest function names
 */

/** The global that gets, for the number of each block that has run, a getter of each name. */
const SCOPES = "haycheck$scopes";

/**
 * @param {Node} member
 * @param {Node} key
 * @returns {string | undefined}
 */
function nameOf({ computed }, key) {
  if (key.type === "Literal") return String(key.value);
  if (computed) return undefined;
  return key.type === "PrivateIdentifier" ? `#${key.name}` : key.name;
}

/** @type {(path: Path | undefined, name: string | undefined) => Path | undefined} */
const extended = (path, name) => (path && name !== undefined ? [...path, name] : undefined);

/**
 * @param {Node | null | undefined} node
 * @param {Owner} owner
 * @returns {Path | undefined}
 */
function pathOf(node, owner) {
  switch (node?.type) {
    case "Identifier": return node.name === "arguments" ? undefined : [node.name];
    case "ThisExpression": return owner.path;
    case "Super": return owner.base;
    case "NewExpression": return extended(pathOf(node.callee, owner), "prototype");
    case "MemberExpression":
      return extended(pathOf(node.object, owner), nameOf(node, node.property));
    default: return undefined;
  }
}

/**
 * A function's parameters, and the variables that it computes from them.
 * @param {Node} node
 */
function varyingIn(node) {
  const names = /** @type {Node[]} */ (node.params).flatMap(patternNames);
  for (const { id, init } of walk(node.body, (each) => !isFunction(each))) {
    const isComputed = id && init && !/Function|Class/.test(init.type);
    if (isComputed && freeNames(init).some((name) => names.includes(name))) {
      names.push(...patternNames(id));
    }
  }
  return names;
}

class Mentions {
  /**
   * @param {string} file
   * @param {Node} program
   * @param {() => number} newNumber
   */
  constructor(file, program, newNumber) {
    this.file = file;
    this.newNumber = newNumber;
    /** @type {import("./edits").Edit[]} */
    this.edits = [];
    /** @type {string[][]} */
    this.records = [];
    /** @type {Scope[]} */
    this.scopes = [];
    this.block(program, { scope: [], varying: [], owner: {}, caller: { paths: [], keys: [] } });
  }

  /**
   * @param {Node} node
   * @param {Context} context
   */
  block(node, context) {
    /** @type {Mention[]} */
    const mentions = [];
    for (const statement of node.body) this.visit(statement, node, { ...context, scope: mentions });
    const names = new Set(mentions.flatMap(({ paths }) => paths.map(([name]) => name)));
    if (names.size === 0) return;
    const number = this.newNumber();
    const getters = [...names].map((name) => `["${name}"]: () => ${name}`);
    const { start } = node.body.find((/** @type {Node} */ { directive }) => !directive);
    this.edits.push(insert(start, `;${SCOPES}[${number}] ??= { ${getters.join(", ")} };`));
    this.scopes.push({ number, mentions });
  }

  /**
   * @param {Node} node a function or a class
   * @param {Context["caller"]} named
   * @param {Context} context
   */
  define(node, { paths, keys }, { scope, varying }) {
    const key = keyOf(this.file, node);
    if (keys.length > 0) this.records.push(["calls", key, ...new Set(keys)]);
    scope.push({ key, paths: paths.filter(([name]) => !varying.includes(name)) });
  }

  /**
   * @param {Node} node
   * @param {Context} context
   * @param {Owner | undefined} owner if it is a method, which its maker does not surely call
   */
  function(node, context, owner) {
    const own = varyingIn(node);
    const ownName = node.type === "FunctionExpression" ? patternNames(node.id) : [];
    const locals = new Set([...own, ...ownName, ...declared(node.body, true)]);
    /** @type {Context["caller"]} */
    const caller = { paths: [], keys: [] };
    const inner = {
      scope: context.scope,
      varying: [...context.varying.filter((name) => !locals.has(name)), ...own],
      owner: node.type.startsWith("Arrow") ? context.owner
        : owner ?? { path: extended(pathOf(node.id, {}), "prototype") },
      caller,
    };
    for (const child of [...node.params, node.body]) this.visit(child, node, inner);
    caller.paths = caller.paths.filter(([name]) => !locals.has(name));
    this.define(node, caller, context);
    if (owner) return;
    context.caller.keys.push(keyOf(this.file, node));
    // The block around it may never run, and so show nothing.
    for (const path of caller.paths) context.caller.paths.push(path);
  }

  /**
   * To name a class is to name its constructor.
   * @param {Node} node
   * @param {Context} context
   * @param {Path | undefined} path
   */
  class(node, context, path) {
    const base = pathOf(node.superClass, context.owner);
    /** @type {Node[]} */
    const all = node.body.body;
    const [statics, instances] = [true, false].map((isStatic) =>
      all.filter((each) => each.key && each.static === isStatic));
    const ofClass = { path, base, members: statics };
    const ofObject =
      { path: extended(path, "prototype"), base: extended(base, "prototype"), members: instances };
    for (const member of all) {
      const owner = member.key && !member.static ? ofObject : ofClass;
      const inner = { ...context, owner, caller: { paths: [], keys: [] } };
      for (const child of children(member)) this.visit(child, member, inner, owner);
    }
    const keys = all.filter(({ kind }) => kind === "constructor")
      .map(({ value }) => keyOf(this.file, value));
    this.define(node, { paths: base ? [base] : [], keys }, context);
  }

  /**
   * @param {Node} node a name or a property that is read
   * @param {Context} context
   * @returns {boolean} whether it is known what that is
   */
  mention(node, { owner, caller }) {
    const name = node.object?.type === "ThisExpression" && nameOf(node, node.property);
    const members = (owner.members ?? []).filter((each) =>
      each.value && isFunction(each.value) && nameOf(each, each.key) === name);
    caller.keys.push(...members.map(({ value }) => keyOf(this.file, value)));
    const path = members.length === 0 && pathOf(node, owner);
    if (path) caller.paths.push(path);
    return Boolean(path);
  }

  /**
   * @param {Node} node
   * @param {Node} parent
   * @param {Context} context
   * @param {Owner} [holder] the class or the object that the node is a member of
   */
  visit(node, parent, context, holder) {
    const isAssigned = parent.type === "AssignmentExpression" && node === parent.right;
    const target = isAssigned ? parent.left : node === parent.init ? parent.id : undefined;
    const path = pathOf(target, context.owner);
    if (node.type === "BlockStatement") {
      this.block(node, context);
    } else if (isFunction(node)) {
      const assignedTo = target?.object && { path: pathOf(target.object, context.owner) };
      this.function(node, context, holder ?? assignedTo);
    } else if (node.type.startsWith("Class")) {
      this.class(node, context, path ?? pathOf(node.id, {}));
    } else if (node.type === "ObjectExpression") {
      for (const member of node.properties) {
        for (const child of children(member)) this.visit(child, member, context, { path });
      }
    } else if (target?.type === "ObjectPattern" && pathOf(node, context.owner)) {
      for (const { key: property, computed } of target.properties) {
        const taken = { ...node, type: "MemberExpression", object: node, property, computed };
        if (property) this.mention(taken, context);
      }
    } else if (parent.operator !== "instanceof" || node !== parent.right) {
      const isName = node.type === "Identifier" || node.type === "MemberExpression";
      const isKnown = isName && this.mention(node, context);
      let root = node;
      while (isKnown && root.type === "MemberExpression") root = root.object;
      for (const child of children(root)) this.visit(child, root, context);
    }
  }
}

module.exports = { Mentions, SCOPES };
