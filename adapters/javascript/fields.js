// Writes the lines of a manifest, and the records of an instrumented copy.
"use strict";

/** @param {string} field */
const escaped = (field) =>
  field.replaceAll("\\", "\\\\").replaceAll("\t", "\\t").replaceAll("\n", "\\n");

/** @param {string[][]} lines */
const asLines = (lines) => lines.map((fields) => `${fields.map(escaped).join("\t")}\n`).join("");

module.exports = { asLines };
