// Parses JavaScript, and tells which outer names a piece of it reads, binds and changes.
"use strict";
const { Refusal } = require("./errors");

/** @typedef {{type: string, start: number, end: number, [key: string]: any}} Node of ESTree */

/** Node carries the acorn parser, of a version that knows all the syntax that it runs. */
function loadAcorn() {
  const sources = /** @type {any} */ (process).binding("natives");
  const source = sources["internal/deps/acorn/acorn/dist/acorn"];
  if (!source) throw new Refusal(`Node ${process.version} does not carry the acorn parser`);
  const module = { exports: /** @type {any} */ ({}) };
  new Function("exports", "module", source)(module.exports, module);
  return module.exports;
}

/** @type {any} */
let acorn;

/**
 * @param {string} source
 * @param {"script" | "module"} sourceType
 * @returns {Node}
 */
function parse(source, sourceType = "script") {
  acorn ??= loadAcorn();
  return acorn.parse(source, {
    sourceType,
    ecmaVersion: "latest",
    allowHashBang: true,
    allowReturnOutsideFunction: sourceType === "script",
    allowSuperOutsideMethod: true,
    checkPrivateFields: false,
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
  return Object.entries(node)
    .filter(([key]) => node.computed || !["property", "key", "label", "meta"].includes(key))
    .flatMap(([, value]) => value)
    .filter((value) => typeof value?.type === "string");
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
 * @param {boolean} inBlocks whether to count what only an inner block can see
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
 * The name with which `a.b[i].c` starts.
 * @param {Node} node
 * @returns {string[]}
 */
function baseName(node) {
  if (node.type === "MemberExpression") return baseName(node.object);
  if (node.type === "ThisExpression") return ["this"];
  return node.type === "Identifier" ? [node.name] : [];
}

/** @param {Node} node */
function changedBy(node) {
  if (node.type === "AssignmentExpression") {
    return [...baseName(node.left), ...patternNames(node.left)];
  }
  if (node.type === "UpdateExpression") return baseName(node.argument);
  // A call whose value is dropped is made for its effect.
  const call = node.type === "ExpressionStatement" ? node.expression : node;
  if (call === node && !node.type.startsWith("Arrow")) return [];
  const { type, callee, arguments: given } = call === node ? node.body : call;
  if (type !== "CallExpression" || baseName(callee)[0] === "console") return [];
  const receiver = callee.type === "MemberExpression" ? [callee] : [];
  return [...receiver, .../** @type {Node[]} */ (given)].flatMap(baseName);
}

/**
 * `now` is read when the node runs, and `reads` also when what it defines is called.
 * @param {Node} root
 */
function usage(root) {
  /** @type {Record<"now" | "reads" | "changes", Set<string>>} */
  const found = { now: new Set(), reads: new Set(), changes: new Set() };
  const binds = declared(root, false);
  const hidden = new Set(declared(root, true).filter((name) => !binds.includes(name)));
  const pending = [{ node: root, local: hidden, later: false, isCalled: false }];
  for (let { node, local, later, isCalled } of pending) {
    if (isFunction(node)) {
      const own = /** @type {Node[]} */ ([node.id, ...node.params]).flatMap(patternNames);
      const implied = node.type.startsWith("Arrow") ? [] : ["this", "arguments"];
      local = new Set([...local, ...own, ...implied, ...declared(node.body, true)]);
      later ||= !isCalled;
    } else if (node.type.startsWith("Class") && node.type !== "ClassBody") {
      local = new Set([...local, "this", ...patternNames(node.id)]);
    }
    const read = node.type === "MemberExpression" ? [] : baseName(node);
    for (const name of read.filter((each) => !local.has(each))) {
      found.reads.add(name);
      if (!later) found.now.add(name);
    }
    for (const name of changedBy(node)) if (!local.has(name)) found.changes.add(name);
    // A function that is called, or is given to a call, may run at once.
    isCalled = /^(Call|New)Expression$/.test(node.type) ||
      (isCalled && node.type === "MemberExpression");
    for (const child of children(node)) {
      const isDeclared = node.type === "VariableDeclarator" && child === node.id;
      if (!isDeclared || child.type !== "Identifier") {
        pending.push({ node: child, local, later, isCalled });
      }
    }
  }
  return { binds, ...found };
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

module.exports = { baseName, isFunction, parse, patternNames, specifiers, usage, walk };
