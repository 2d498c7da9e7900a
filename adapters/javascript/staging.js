// Writes the copy of a file that is run: its chosen statements, and a way to its private names.
// Every line keeps its number.
"use strict";
const fs = require("fs");
const path = require("path");
const { fileURLToPath, pathToFileURL } = require("url");
const { Refusal } = require("./errors");
const { NAMES } = require("./loader");
const { resolveImports } = require("./sources");
const { specifiers, walk } = require("./syntax");

/**
 * @typedef {import("./pruning").Script} Script
 * @typedef {import("./pruning").Piece} Piece
 * @typedef {{start: number, end: number, text: string}} Edit
 */

/**
 * @param {Piece} piece
 * @param {boolean} isChosen
 * @returns {Edit[]}
 */
function pruned({ node, statement, usage, assigned }, isChosen) {
  const { start, end } = node;
  if (!isChosen && node === statement) return [{ start, end, text: ";" }];
  if (!isChosen) return [{ start, end, text: "{} = 0" }];
  // A script for browsers publishes its functions there.
  if (assigned[0] === "window") return [{ start, end: start, text: ";globalThis.window ??= {};" }];
  // A script that prepares its input fails for want of it, and its functions are none the worse.
  const mayFail = /^(Expression|For\w*|While)Statement$/.test(node.type) &&
    !node.directive && usage.now.has("process") && specifiers(node).length === 0;
  if (!mayFail) return [];
  return [{ start, end: start, text: "try { " }, { start: end, end, text: "; } catch {}" }];
}

/**
 * Makes a module's imports, and `import.meta`, mean in the copy what they mean in the original.
 * @param {Script} script
 * @param {Set<Piece>} chosen
 * @returns {Edit[]}
 */
function relocated({ file, source }, chosen) {
  const nodes = [...chosen].map(({ node }) => node);
  const literals = nodes.flatMap(specifiers).filter(({ isImport }) => isImport)
    .map(({ literal }) => literal);
  const urls = resolveImports(literals.map(({ value }) => ({ specifier: value, file })));
  const edits = literals.map((literal, index) => {
    const url = urls[index];
    const isMissing = !url || (url.startsWith("file:") && !fs.existsSync(fileURLToPath(url)));
    if (isMissing && nodes.some((node) => node.source === literal)) {
      const line = source.slice(0, literal.start).split("\n").length;
      throw new Refusal(`${file}:${line}: Error: Cannot find module '${literal.value}'`);
    }
    return { ...literal, text: JSON.stringify(url || literal.value) };
  });
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
  const uses = nodes.flatMap((node) => walk(node)).filter((node) => node.meta?.name === "import");
  const text = `Object.assign(import.meta, ${JSON.stringify(meta)})`;
  return [...edits, ...uses.map(({ start, end }) => ({ start, end, text }))];
}

/**
 * @param {Script} script
 * @param {Set<Piece>} chosen
 * @param {string} stem where to write, without an extension
 * @returns {import("./loader").Unit}
 */
function stage(script, chosen, stem) {
  const { file, source, isModule } = script;
  const edits = [
    ...script.pieces.flatMap((piece) => pruned(piece, chosen.has(piece))),
    ...(isModule ? relocated(script, chosen) : []),
  ].sort((left, right) => left.start - right.start || left.end - right.end);
  let code = "";
  let copied = 0;
  for (const { start, end, text } of edits) {
    code += source.slice(copied, start) + text + source.slice(start, end).replace(/[^\n]/g, "");
    copied = end;
  }
  const entries = [...script.names].map((name) =>
    `["${name}"]: typeof ${name} === "undefined" ? void 0 : ${name}`);
  const exit = isModule ? `export const ${NAMES} =` : "return";
  const staged = stem + (isModule ? ".mjs" : ".cjs");
  fs.writeFileSync(staged, `${code}${source.slice(copied)}\n;${exit} { ${entries.join(", ")} };\n`);
  return { file, staged: fs.realpathSync(staged) };
}

module.exports = { stage };
