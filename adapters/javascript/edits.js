// Changes a source text so that every line keeps its number.
"use strict";

/** @typedef {{start: number, end: number, text: string}} Edit */

/**
 * @param {number} start
 * @param {string} text
 */
const insert = (start, text) => ({ start, end: start, text });

/**
 * @param {string} source
 * @param {Edit[]} edits those at one place take effect in their order
 */
function edited(source, edits) {
  let code = "";
  let copied = 0;
  for (const { start, end, text } of [...edits].sort((left, right) => left.start - right.start)) {
    code += source.slice(copied, start) + text + source.slice(start, end).replace(/[^\n]/g, "");
    copied = end;
  }
  return code + source.slice(copied);
}

module.exports = { edited, insert };
