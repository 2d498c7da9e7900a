// Keeps the counters of an instrumented copy, and reports them.
"use strict";
const { MessageChannel, receiveMessageOnPort } = require("worker_threads");
const { calleesAt } = require("./callees");
const { COMPARED, Recorder } = require("./comparisons");
const { asLines } = require("./fields");
const { instrumenter, isUsers } = require("./instrumenting");
const { Locator } = require("./locator");
const { SCOPES } = require("./mentions");
const { RAN, markedKey } = require("./probes");

/** Only the pages that are used take memory. */
const MOST_COUNTERS = 1 << 22;

class Watcher {
  ran = new Uint32Array(MOST_COUNTERS);
  comparisons = new Recorder();
  /** @type {Record<number, Record<string, () => unknown>>} */
  getters = {};
  /** @type {import("./instrumenting").Outline[]} */
  outlines = [];
  /** Those whose blocks have not run yet. @type {import("./mentions").Scope[]} */
  scopes = [];
  /** @type {Locator | undefined} */
  locator;

  /** @param {import("./loader").Plan} plan */
  constructor({ purpose, units }) {
    const { port1, port2 } = new MessageChannel();
    const numbered = new Int32Array(new SharedArrayBuffer(4));
    this.units = units;
    this.port = port1;
    this.watch = { guides: purpose === "fuzz", numbered, port: port2 };
    this.rewrite = instrumenter(this.watch, units, (outline) => this.outlines.push(outline));
    Object.defineProperties(globalThis, {
      [RAN]: { value: this.ran },
      [COMPARED]: { value: this.comparisons },
      [SCOPES]: { value: this.getters },
    });
  }

  /**
   * @param {import("./mentions").Mention} mention
   * @param {Record<string, () => unknown>} getters
   */
  callsOf({ key, paths }, getters) {
    const distinct = new Map(paths.map((path) => [path.join(), path]));
    const callees = new Set([...distinct.values()].flatMap((path) => calleesAt(path, getters)));
    return [...callees].flatMap((callee) => {
      const marked = markedKey(callee);
      if (marked) return [["calls", key, marked]];
      // Some modules pass no hook, such as those that a required ES module imports.
      const { file } = (this.locator ??= new Locator()).locate(callee);
      return isUsers(file, this.units) ? [["calls", key, file], ["unseen", file, file]] : [];
    });
  }

  /** What has become known about the code since the last report. */
  newRecords() {
    for (let sent; (sent = receiveMessageOnPort(this.port));) this.outlines.push(sent.message);
    const outlines = this.outlines.splice(0);
    const scopes = [...this.scopes, ...outlines.flatMap((outline) => outline.scopes)];
    this.scopes = scopes.filter(({ number }) => !this.getters[number]);
    const calls = scopes.flatMap(({ number, mentions }) => (this.getters[number]
      ? mentions.flatMap((mention) => this.callsOf(mention, this.getters[number])) : []));
    // Code is slower under a debugger.
    this.locator?.session.disconnect();
    this.locator = undefined;
    const text = asLines([...outlines.flatMap(({ records }) => records), ...calls]);
    return Buffer.from(text).toString("latin1");
  }

  report() {
    const { ran, watch: { guides, numbered: [count] } } = this;
    const hits = [];
    for (let index = 0; index < count; index++) if (ran[index]) hits.push(`${index}:${ran[index]}`);
    const records = guides ? this.comparisons.take() : this.newRecords();
    ran.fill(0, 0, count);
    return `${records}ran\t${hits.join(" ")}\n`;
  }
}

module.exports = { Watcher };
