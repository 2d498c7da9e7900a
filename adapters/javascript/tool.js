// The JavaScript adapter's `describe` and `build`, which write the manifest.
"use strict";
const fs = require("fs");
const path = require("path");
const { dependencies } = require("./dependencies");
const { loadFailure, noteUnits } = require("./errors");
const { compile, freeNames, toSource } = require("./expressions");
const { listFunctions, wantedBy } = require("./listing");
const { load, makeExpressions, silence } = require("./loader");
const { Places } = require("./places");
const { Script } = require("./pruning");
const { stage } = require("./staging");

/** @type {Record<string, string>} */
const EXPRESSION_KINDS = {
  text: "string:utf16,u8,u16",
  pattern: "string:utf16,u8,u16",
  patterns: "strings:utf16,u8,u16",
};

class Tool {
  /**
   * @param {string} work
   * @param {string[]} words
   */
  constructor(work, words) {
    this.work = path.resolve(work);
    this.words = words;
    this.cwd = this.values("cwd")[0] ?? process.cwd();
    // Node resolves imports from where a file really is.
    this.files = () => this.values("file").map((file) => fs.realpathSync(file));
    /** @type {string[][]} */
    this.lines = [];
    this.staged = 0;
  }

  /** @param {string} key */
  values(key) {
    const given = this.words.filter((word) => word.startsWith(`${key}=`));
    return given.map((word) => word.slice(key.length + 1));
  }

  /**
   * @param {Script} script
   * @param {string[]} wanted
   */
  stage(script, wanted) {
    const unit = stage(script, script.choose(wanted), path.join(this.work, `${this.staged++}`));
    noteUnits([unit]);
    return unit;
  }

  async list() {
    const script = new Script(this.files()[0]);
    const isWanted = wantedBy(this.values("function"));
    // A name that is asked for may be assigned, as in `const find = makeFinder(3)`.
    const assigned = [...script.names].filter((name) => !script.definitions.has(name));
    const asked = this.values("function").map((name) => name.split(".")[0]);
    const unit = this.stage(script, assigned.filter((name) => asked.includes(name)));
    return { script, unit, functions: listFunctions(await load(unit), script, isWanted) };
  }

  async describe() {
    const { unit, functions } = await this.list();
    const places = new Places(unit);
    for (const [id, found] of functions.entries()) {
      this.lines.push(["function", `${id}`, found.name, found.signature, "any"]);
      for (const place of places.of(found)) this.lines.push(["place", ...place]);
      for (const { name, kind, optional, constant } of found.parameters) {
        const more = ["optional", ...(constant === undefined ? [] : [`default=${constant}`])];
        this.lines.push(["parameter", name, kind, ...(optional ? more : [])]);
      }
    }
  }

  /** @returns {Promise<import("./loader").Plan>} */
  async planFunctions() {
    const { script, functions } = await this.list();
    const ids = this.values("choose").map(Number);
    const unit = this.stage(script, ids.flatMap((id) => functions[id].needs));
    await load(unit);
    const targets = Object.fromEntries(ids.map((id) => [id, functions[id].target]));
    return { cwd: this.cwd, units: [unit], targets, expressions: [], names: [] };
  }

  /** @returns {Promise<import("./loader").Plan>} */
  async planExpressions() {
    const uses = this.values("uses").flatMap((list) => list.split(",")).filter(Boolean);
    const given = [...this.values("call"), ...this.values("against")];
    const expressions = given.map((expression) => toSource(expression, uses));
    const names = [...new Set(expressions.flatMap((source) => freeNames(compile(source))))];
    const units = this.files().map((file) => {
      const script = new Script(file);
      const isExported = names.some((name) => !script.names.has(name) && !(name in globalThis));
      return this.stage(script, isExported ? [...names, "exports"] : names);
    });
    const plan = { cwd: this.cwd, units, targets: {}, expressions, names };
    const loaded = [];
    for (const unit of units) loaded.push(await load(unit));
    makeExpressions(plan, loaded);
    for (const [id, expression] of given.entries()) {
      this.lines.push(["function", `${id}`, expression, expression, "any"]);
      for (const name of uses) {
        this.lines.push(["parameter", name, EXPRESSION_KINDS[name] ?? "integer"]);
      }
    }
    return plan;
  }

  async build() {
    const hasExpression = this.values("call").length > 0;
    const plan = await (hasExpression ? this.planExpressions() : this.planFunctions());
    const file = path.join(this.work, "plan.json");
    fs.writeFileSync(file, JSON.stringify(plan));
    const runner = path.join(__dirname, "runner.js");
    this.lines.push(["command", process.execPath, ...this.values("flag"), runner, file]);
  }

  writeManifest() {
    const files = this.values("file").filter((file) => fs.existsSync(file));
    const expressions = [...this.values("call"), ...this.values("against")];
    for (const file of dependencies(files, expressions, this.cwd)) {
      this.lines.push(["depends", file]);
    }
    /** @param {string} field */
    const escape = (field) =>
      field.replaceAll("\\", "\\\\").replaceAll("\t", "\\t").replaceAll("\n", "\\n");
    const text = this.lines.map((fields) => `${fields.map(escape).join("\t")}\n`).join("");
    fs.writeFileSync(path.join(this.work, "manifest"), text);
  }
}

function main() {
  const [action, work, ...words] = process.argv.slice(2);
  if ((action !== "describe" && action !== "build") || !work) {
    console.error("usage: tool.js describe|build WORK KEY=VALUE...");
    process.exit(2);
  }
  const tool = new Tool(work, words);
  const exit = silence();
  // The user's timers must not keep the process alive.
  const finish = () => {
    tool.writeManifest();
    exit(0);
  };
  /** @param {unknown} error */
  const fail = (error) => {
    tool.lines = [["error", loadFailure(error)]];
    finish();
  };
  process.on("uncaughtException", () => {});
  process.on("beforeExit", () => fail(new Error("the file awaits a promise that never settles")));
  tool[action]().then(finish, fail);
}

main();
