// Parses JavaScript, and tells which outer names a piece of it reads and binds.
"use strict";
const { findPackage } = require("./packages");

/** @typedef {{type: string, start: number, end: number, [key: string]: any}} Node of ESTree */

const NAMING = new Set(["property", "key", "label", "meta"]);

/** @type {any} */
let acorn;

/**
 * @param {string} source
 * @param {"script" | "module"} sourceType
 * @param {boolean} locations whether each node gets its line and column
 * @returns {Node}
 */
function parse(source, sourceType = "script", locations = false) {
  acorn ??= require(findPackage("acorn"));
  return acorn.parse(source, {
    sourceType,
    locations,
    ecmaVersion: "latest",
    allowHashBang: true,
    allowReturnOutsideFunction: sourceType === "script",
    allowSuperOutsideMethod: true,
  });
}

/** @param {Node} node */
const isFunction = (node) => node.type.includes("Function");

/**
 * The nodes within, apart from identifiers that name no variable.
 * @param {Node} node
 * @returns {Node[]}
 */
function children(node) {
  const found = [];
  for (const key in node) {
    const value = node[key];
    if (typeof value !== "object" || (!node.computed && NAMING.has(key))) continue;
    for (const each of Array.isArray(value) ? value : [value]) if (each?.type) found.push(each);
  }
  return found;
}

/**
 * @param {Node} root
 * @param {(node: Node) => boolean} enter whether to look inside a node
 */
function walk(root, enter = () => true) {
  const nodes = [root];
  for (const node of nodes) if (enter(node)) for (const child of children(node)) nodes.push(child);
  return nodes;
}

/**
 * The names that a destructuring pattern sets.
 * @param {Node | null} pattern
 * @returns {string[]}
 */
function patternNames(pattern) {
  if (!pattern || pattern.type === "MemberExpression") return [];
  if (pattern.type === "Identifier") return [pattern.name];
  const parts = pattern.elements ?? pattern.properties;
  return (parts ?? [pattern.left ?? pattern.argument ?? pattern.value]).flatMap(patternNames);
}

/**
 * The names that are declared in a node, outside its functions.
 * @param {Node} root
 * @param {boolean} [inBlocks] whether to count what only an inner block can see
 */
function declared(root, inBlocks) {
  const outermost = root.declaration ?? root;
  return walk(root, (node) => !isFunction(node)).flatMap((node) => {
    const isVisible = inBlocks || node === outermost;
    if (node.type === "VariableDeclaration" && (isVisible || node.kind === "var")) {
      return /** @type {Node[]} */ (node.declarations).flatMap(({ id }) => patternNames(id));
    }
    if (node.type === "FunctionDeclaration") return patternNames(node.id);
    if (node.type === "ClassDeclaration" && isVisible) return patternNames(node.id);
    if (node.type === "CatchClause" && inBlocks) return patternNames(node.param);
    return /^Import.*Specifier$/.test(node.type) ? patternNames(node.local) : [];
  });
}

/**
 * The outer names that a node reads, also in the functions that it defines.
 * @param {Node} root
 */
function freeNames(root) {
  /** @type {Set<string>} */
  const found = new Set();
  const pending = [{ node: root, local: new Set(declared(root, true)) }];
  for (let { node, local } of pending) {
    if (isFunction(node)) {
      const own = /** @type {Node[]} */ ([node.id, ...node.params]).flatMap(patternNames);
      local = new Set([...local, ...own, "arguments", ...declared(node.body, true)]);
    } else if (node.type.startsWith("Class")) {
      local = new Set([...local, ...patternNames(node.id)]);
    }
    if (node.type === "Identifier" && !local.has(node.name)) found.add(node.name);
    for (const child of children(node)) pending.push({ node: child, local });
  }
  return [...found];
}

/**
 * The string literals that name a module, and whether each is imported rather than required.
 * @param {Node} root
 * @returns {{literal: Node, isImport: boolean}[]}
 */
function specifiers(root) {
  return walk(root).flatMap((node) => {
    const isRequire = node.type === "CallExpression" && node.callee.name === "require";
    const literal = isRequire ? node.arguments[0] : node.source;
    return typeof literal?.value === "string" ? [{ literal, isImport: !isRequire }] : [];
  });
}

module.exports = {
  children, declared, freeNames, isFunction, parse, patternNames, specifiers, walk };
