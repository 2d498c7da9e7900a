// Finds the npm packages that the adapter itself needs.
"use strict";
const path = require("path");
const { Refusal } = require("./errors");

// Only Debian's own Node looks where Debian puts packages, and none looks where `npm -g` does.
const SYSTEM = ["/usr/share/nodejs", path.join(process.execPath, "../../lib/node_modules")];

/**
 * @param {string} name
 * @returns {string} its main file
 */
function findPackage(name) {
  for (const candidate of [name, ...SYSTEM.map((folder) => path.join(folder, name))]) {
    try {
      return require.resolve(candidate);
    } catch {
      continue;
    }
  }
  throw new Refusal(`this check needs the npm package ${name}: install it ` +
    `(on Debian, node-${name}; elsewhere, npm install -g ${name})`);
}

module.exports = { findPackage };
