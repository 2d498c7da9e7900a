// What the user's code finds around it: no input, no exit, and output that is dropped or kept.
"use strict";
const fs = require("fs");
const { format } = require("util");

/** Thrown to stop a function that has printed, or called its callback, too often to be right. */
const ENOUGH = Symbol("enough");

/** What a call has printed, and how much it may. With no room, nothing is even formatted. */
const output = { text: "", room: 0 };

/** @param {string | Uint8Array} chunk */
function print(chunk) {
  if (output.text.length > output.room) throw ENOUGH;
  if (output.room > 0) output.text += typeof chunk === "string" ? chunk : Buffer.from(chunk);
}

/**
 * @param {string} message
 * @param {string} haycheckReason as an assumption words it
 */
const stopping = (message, haycheckReason) => Object.assign(new Error(message), { haycheckReason });

function replaceOutput() {
  for (const name of ["warn", "error", "trace", "table", "dir"]) {
    Object.assign(console, { [name]() {} });
  }
  console.log = console.info = console.debug = (...values) => {
    if (output.room > 0) print(`${format(...values)}\n`);
  };
  console.assert = (holds, ...message) => {
    if (!holds) throw new Error(["console.assert failed", ...message].join(": "));
  };
  for (const name of ["stdout", "stderr"]) {
    /** @type {import("stream").Writable | undefined} */
    let sink;
    const write = (/** @type {string | Uint8Array} */ chunk, /** @type {any[]} */ ...rest) => {
      if (name === "stdout") print(chunk);
      if (typeof rest.at(-1) === "function") queueMicrotask(rest.at(-1));
      return true;
    };
    const get = () => (sink ??= Object.assign(new (require("stream").Writable)(), { write }));
    Object.defineProperty(process, name, { get, configurable: true });
  }
}

/** An empty input would pass for the real one. */
function refuseInput() {
  for (const name of /** @type {const} */ (["readFileSync", "readSync", "openSync"])) {
    const real = /** @type {Function} */ (fs[name]);
    fs[name] = (/** @type {unknown} */ source, /** @type {unknown[]} */ ...rest) => {
      if (source === 0 || source === "/dev/stdin") throw stopping("it has no input", "reads input");
      return real(source, ...rest);
    };
  }
}

/** @returns {(status: number) => never} the real exit */
function isolate() {
  const exit = process.exit.bind(process);
  process.exit = (status) => {
    throw stopping(`process.exit(${status ?? ""}) was called`, "exits");
  };
  process.argv.length = 2;
  replaceOutput();
  refuseInput();
  // A top level that makes files must not meet those of its last run.
  process.chdir(fs.mkdtempSync("top"));
  // Deep enough to see the user's line from inside a library.
  Error.stackTraceLimit = 30;
  return exit;
}

module.exports = { ENOUGH, isolate, output };
