// Words an exception with its own message and the user's innermost line.
"use strict";
const { fileURLToPath } = require("url");
const { inspect, types } = require("util");

/** The files that the user gave. @type {Set<string>} */
const givenFiles = new Set();

/** An error whose message is complete, with its place if it has one. */
class Refusal extends Error {
  /** Unlike the class, this outlasts a passage between threads. */
  refusal = this.message;
}

/**
 * An installed package's line serves only if none of the user's own is on the stack.
 * @param {unknown} error
 */
function location(error) {
  const stack = types.isNativeError(error) ? String(error.stack) : "";
  // Node puts the place of a syntax error before the message.
  const places =
    /^(?:\s+at (?:async )?(?:[^/\n]*? \()?)?((?:file:\/\/)?\/.*?):(\d+)(?::(\d+)\)?)?$/gm;
  let installed = "";
  for (const [, name, run, column] of stack.matchAll(places)) {
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    // Required late, since it requires this file.
    const line = require("./typescript").originalLine(file, +run, +(column ?? Infinity));
    if (givenFiles.has(file)) return `${file}:${line}`;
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
 * @param {any} error
 */
function loadFailure(error) {
  if (error?.refusal) return String(error.refusal);
  const message = summary(error).split("\n")[0];
  const place = location(error);
  return place ? `${place}: ${message}` : message;
}

module.exports = { Refusal, givenFiles, loadFailure, location, summary };
