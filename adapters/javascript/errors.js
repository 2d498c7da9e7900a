// Words an exception with its own message and the user's innermost line.
"use strict";
const { fileURLToPath } = require("url");
const { inspect, types } = require("util");

/** The user's file behind each file that is run. @type {Map<string, string>} */
const originals = new Map();

/** An error whose message is complete, with its place if it has one. */
class Refusal extends Error {}

/** @param {import("./loader").Unit[]} units */
function noteUnits(units) {
  for (const { file, staged } of units) originals.set(file, file).set(staged, file);
}

/**
 * An installed package's line serves only if none of the user's own is on the stack.
 * @param {unknown} error
 */
function location(error) {
  const stack = types.isNativeError(error) ? String(error.stack) : "";
  // Node puts the place of a syntax error before the message.
  const places =
    /^(?:\s+at (?:async )?(?:[^/\n]*? \()?)?((?:file:\/\/)?\/.*?):(\d+)(?::\d+\)?)?$/gm;
  let installed = "";
  for (const [, name, line] of stack.matchAll(places)) {
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    if (originals.has(file)) return `${originals.get(file)}:${line}`;
    if (file.startsWith(`${__dirname}/`) || file.endsWith("/expression")) continue;
    if (!file.includes("/node_modules/")) return `${file}:${line}`;
    installed ||= `${file}:${line}`;
  }
  return installed;
}

/** @param {unknown} error */
function summary(error) {
  if (!(error instanceof Error) && !types.isNativeError(error)) {
    return `thrown: ${typeof error === "string" ? error : inspect(error)}`.replaceAll("\t", " ");
  }
  const type = error.name === "Error" ? error.constructor.name || "Error" : error.name;
  return (error.message ? `${type}: ${error.message}` : type).replaceAll("\t", " ");
}

/**
 * As a compiler would put it: the place first.
 * @param {unknown} error
 */
function loadFailure(error) {
  if (error instanceof Refusal) return error.message;
  let message = summary(error).split("\n")[0];
  for (const [staged, file] of originals) message = message.replaceAll(staged, file);
  const place = location(error);
  return place ? `${place}: ${message}` : message;
}

module.exports = { Refusal, loadFailure, location, noteUnits, summary };
