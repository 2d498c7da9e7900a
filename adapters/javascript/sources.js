// Reads a file as Node would, as a script or as a module, and resolves what it imports.
"use strict";
const { execFileSync } = require("child_process");
const fs = require("fs");
const { isBuiltin } = require("module");
const path = require("path");
const { pathToFileURL } = require("url");
const { Refusal } = require("./errors");
const { parse } = require("./syntax");
const { erase, erasedBefore, isTypeScript, originalLine } = require("./typescript");

/**
 * The package.json that governs a file.
 * @param {string} file
 * @returns {string | undefined}
 */
function packageFile(file) {
  const folder = path.dirname(file);
  if (folder === file) return undefined;
  const candidate = path.join(folder, "package.json");
  return fs.existsSync(candidate) ? candidate : packageFile(folder);
}

/**
 * @param {string} file
 * @returns {("script" | "module")[]} the likelier first
 */
function sourceTypes(file) {
  if (/\.m[jt]s$/.test(file)) return ["module"];
  if (/\.c[jt]s$/.test(file)) return ["script"];
  const settings = packageFile(file);
  const isModule = settings && /"type"\s*:\s*"module"/.test(fs.readFileSync(settings, "utf8"));
  return isModule ? ["module", "script"] : ["script", "module"];
}

/** @param {string} file */
function readSource(file) {
  // TypeScript is of the kind as which it was loaded.
  const before = erasedBefore(file);
  const types = before ? [before.isModule ? "module" : "script"] : sourceTypes(file);
  /** @type {any} */
  let furthest;
  for (const type of types) {
    const isModule = type === "module";
    const source = isTypeScript(file) ? erase(file, isModule).code
      : fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "");
    try {
      return { source, program: parse(source, isModule ? "module" : "script"), isModule };
    } catch (/** @type {any} */ error) {
      if (!error.loc) throw error;
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
  }
  const message = furthest.message.replace(/ \(\d+:\d+\)$/, "");
  const line = originalLine(file, furthest.loc.line, furthest.loc.column);
  throw new Refusal(`${file}:${line}: SyntaxError: ${message}`);
}

const RESOLVER = `
  import { readFileSync } from "fs";
  const found = [];
  for (const [specifier, parent] of JSON.parse(readFileSync(0, "utf8"))) {
    try {
      found.push(await import.meta.resolve(specifier, parent));
    } catch {
      found.push("");
    }
  }
  console.log(JSON.stringify(found));`;

/**
 * The URL that each import leads to, or "". Only a Node started with a flag tells for a package.
 * @param {{specifier: string, file: string}[]} imports
 * @returns {string[]}
 */
function resolveImports(imports) {
  const pairs = imports.map(({ specifier, file }) => [specifier, pathToFileURL(file).href]);
  const plain = pairs.map(([specifier, parent]) => {
    if (isBuiltin(specifier)) return specifier;
    return /^(\.*\/|\w+:)/.test(specifier) ? new URL(specifier, parent).href : "";
  });
  if (plain.every(Boolean)) return plain;
  const flags = ["--experimental-import-meta-resolve", "--no-warnings", "--input-type=module"];
  const options = { input: JSON.stringify(pairs), maxBuffer: Infinity };
  return JSON.parse(`${execFileSync(process.execPath, [...flags, "-e", RESOLVER], options)}`);
}

module.exports = { packageFile, readSource, resolveImports };
