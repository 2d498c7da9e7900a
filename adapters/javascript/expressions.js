// Turns the user's expression into the source of a function.
"use strict";
const { Refusal } = require("./errors");
const { isFunction, parse, walk } = require("./syntax");

/**
 * @param {string} source
 * @returns {import("./syntax").Node}
 */
function compile(source) {
  return parse(source).body[0].expression;
}

/**
 * Statements may come before the value.
 * @param {string} expression
 * @param {string[]} uses
 */
function toSource(expression, uses) {
  const head = `async (${uses}) => `;
  let body = `(${expression}\n)`;
  try {
    compile(head + body);
  } catch (/** @type {any} */ error) {
    let last;
    const block = `${head}{${expression}\n}`;
    try {
      last = compile(block).body.body.at(-1);
    } catch {
      throw new Refusal(`${expression}: SyntaxError: ${error.message.replace(/ \(.*\)$/, "")}`);
    }
    const keyword = last?.type === "ExpressionStatement" ? ";return " : "";
    const place = last?.start ?? head.length;
    body = block.slice(head.length, place) + keyword + block.slice(place);
  }
  const nodes = walk(compile(head + body).body, (node) => !isFunction(node));
  const waits = nodes.some((node) => node.type === "AwaitExpression" || node.await);
  return (waits ? head : `(${uses}) => `) + body;
}

module.exports = { compile, toSource };
