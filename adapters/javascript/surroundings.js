// What the user's code finds around it: no input, no exit, and output that is dropped or kept.
"use strict";
const fs = require("fs");
const path = require("path");
const { formatWithOptions } = require("util");

/** Thrown to stop a function that has printed, or called its callback, too often to be right. */
const ENOUGH = Symbol("enough");

const LARGEST_COPIED = 16 << 20;

/** Node would wrap a list, and cut it off at 100 items. */
const WHOLE_LINES = { compact: true, breakLength: Infinity, maxArrayLength: null };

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
    if (output.room > 0) print(`${formatWithOptions(WHOLE_LINES, ...values)}\n`);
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

/**
 * Settings that the source names by a relative path are in the scratch folder too.
 * @param {string} cwd
 * @param {string} code
 */
function copyNamedFiles(cwd, code) {
  const quoted = [...code.matchAll(/["'`](?=([\w.-][\w ./-]{0,200})["'`])/g)];
  const names = [...new Set(quoted.map(([, name]) => name))].filter((it) => !it.includes(".."));
  const statusOf = (/** @type {string} */ name) =>
    (fs.existsSync(path.join(cwd, name)) ? fs.statSync(path.join(cwd, name)) : undefined);
  for (const folder of ["", ...names].filter((name) => statusOf(name)?.isDirectory())) {
    for (const file of names.map((name) => path.join(folder, name))) {
      const status = statusOf(file);
      if (!status?.isFile() || status.size > LARGEST_COPIED) continue;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, fs.readFileSync(path.join(cwd, file)));
    }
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

module.exports = { ENOUGH, copyNamedFiles, isolate, output };
