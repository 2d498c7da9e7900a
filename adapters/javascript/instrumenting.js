// Rewrites the user's own files as they are loaded, in whichever thread loads them.
"use strict";
const { edited } = require("./edits");
const { Mentions } = require("./mentions");
const { findPackage } = require("./packages");
const { Probes } = require("./probes");
const { parse } = require("./syntax");
const { lineFinder } = require("./typescript");

/**
 * @typedef {{records: string[][], scopes: import("./mentions").Scope[]}} Outline of one file
 *
 * @typedef {object} Watch what the threads share
 * @property {boolean} guides
 * @property {Int32Array} numbered how many numbers have been given out
 * @property {import("worker_threads").MessagePort} port takes the outlines of the hooks' thread
 */

/** @param {string} file */
const installedPackage = (file) =>
  /^(.*\/node_modules|\/usr\/share\/nodejs)\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

/**
 * What is installed is the user's own only in the package of a file that they named.
 * @param {string} file
 * @param {import("./loader").Unit[]} units
 */
function isUsers(file, units) {
  const home = installedPackage(file);
  if (home) return units.some((unit) => installedPackage(unit.file) === home);
  return file.startsWith("/") && file.replace(/\/[^/]*$/, "") !== __dirname;
}

/**
 * Node tells of a syntax error itself.
 * @param {string} source
 * @param {boolean} isModule whether that is the likelier
 */
function programOf(source, isModule) {
  for (const asModule of [isModule, !isModule]) {
    try {
      return parse(source, asModule ? "module" : "script", true);
    } catch {
      continue;
    }
  }
  return undefined;
}

/**
 * @param {Watch} watch
 * @param {import("./loader").Unit[]} units
 * @param {(outline: Outline) => void} deliver
 * @returns {import("./hooks").Rewrite}
 */
function instrumenter({ guides, numbered }, units, deliver) {
  // Loaded any later, the parser might have to instrument itself.
  require(findPackage("acorn"));
  const newNumber = () => Atomics.add(numbered, 0, 1);
  return (source, file, isModule) => {
    const program = isUsers(file, units) && programOf(source, isModule);
    if (!program) return source;
    const lineAt = lineFinder(file);
    const probes = new Probes(file, guides, newNumber, ({ loc }) => lineAt(loc.start));
    probes.visit(program);
    const { edits, records, scopes } =
      guides ? { edits: [], records: [], scopes: [] } : new Mentions(file, program, newNumber);
    deliver({ records: [...probes.records, ...records], scopes });
    const staging = units.find((unit) => unit.file === file)?.edits ?? [];
    const removed = staging.filter(({ start, end }) => start < end);
    const kept = [...edits, ...probes.edits].filter(({ start: at }) =>
      !removed.some(({ start, end }) => start < at && at <= end));
    return edited(source, [...kept, ...staging]);
  };
}

module.exports = { instrumenter, isUsers };
