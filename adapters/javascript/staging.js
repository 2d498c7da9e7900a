// Makes the text that is run for a file: all of it, with a way to its private names, and a mark
// before each piece that tells how far it has come. Every line keeps its number.
"use strict";
const { edited, insert } = require("./edits");
const { BLOCKS, TOP } = require("./loader");
const { specifiers } = require("./syntax");

/**
 * Lets the file go on after a piece that is known to stop.
 * @param {import("./script").Piece} piece
 * @param {import("./script").Stop} stop
 * @returns {import("./edits").Edit[]}
 */
function passedOver({ node, binds }, { reason }) {
  const { start, end, type } = node;
  if (type === "VariableDeclarator") return [{ start, end, text: `[${binds}] = []` }];
  if (type === "ExportDefaultDeclaration" && binds.length === 0) return [{ start, end, text: ";" }];
  if (type === "ClassDeclaration" || type.startsWith("Export")) {
    return [{ start, end, text: `let ${binds};` }];
  }
  // What it did before it stopped is kept, unless that has to be waited for.
  if (reason === BLOCKS) return [insert(start, "if (0) { "), insert(end, " }")];
  return [insert(start, "try { "), insert(end, " } catch {}")];
}

/** @param {import("./script").Script} script */
function editsOf({ file, pieces, names, stops }) {
  const key = JSON.stringify(file);
  const getters = [...names].map((name) => `["${name}"]: () => ${name}`);
  // On a line of its own it would move the others, and at the end a `return` could skip it.
  let exposure = `${TOP}.expose(${key}, { ${getters.join(", ")} })`;
  return pieces.flatMap((piece, number) => {
    const { node, binds } = piece;
    const imports = specifiers(node).length > 0;
    const mark = `${TOP}.reach(${key}, ${number}, ${imports}, ${exposure || 0})`;
    exposure = "";
    const stop = stops.find((each) => each.piece === number);
    // A script for browsers publishes its functions there.
    const window = binds[0] === "window" ? "globalThis.window ??= {};" : "";
    const text = node.type === "VariableDeclarator" ? `{} = ${mark}, ` : `;${mark};${window}`;
    return [insert(node.start, text), ...(stop ? passedOver(piece, stop) : [])];
  });
}

/**
 * @param {import("./script").Script} script
 * @returns {import("./loader").Unit}
 */
function stage(script) {
  const { file, isModule, source } = script;
  return { file, isModule, code: edited(source, editsOf(script)) };
}

/**
 * Probes are placed by the source as it was, so the edits are made together with theirs.
 * @param {import("./script").Script} script
 * @returns {import("./loader").Unit}
 */
function stageForProbes(script) {
  const { file, isModule, source } = script;
  return { file, isModule, code: source, edits: editsOf(script) };
}

module.exports = { stage, stageForProbes };
