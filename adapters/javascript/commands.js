// One attempt at `describe` or `build`, which write the manifest. It reports to tool.js.
"use strict";
const fs = require("fs");
const path = require("path");
const { ANY_ENCODING } = require("./annotations");
const { dependencies } = require("./dependencies");
const { Refusal, loadFailure, location } = require("./errors");
const { compile, toSource } = require("./expressions");
const { asLines } = require("./fields");
const { listFunctions } = require("./listing");
const { BLOCKS, load, makeExpressions } = require("./loader");
const { namesReadBy } = require("./parameters");
const { Places } = require("./places");
const { Script } = require("./script");
const { readSource } = require("./sources");
const { stage, stageForProbes } = require("./staging");
const { isolate } = require("./surroundings");
const { freeNames } = require("./syntax");
const typescript = require("./typescript");

/** @param {object} news */
const report = (news) => fs.writeSync(3, `${JSON.stringify(news)}\n`);

/** @type {Record<string, string>} */
const EXPRESSION_KINDS = {
  text: `string:${ANY_ENCODING}`,
  pattern: `string:${ANY_ENCODING}`,
  patterns: `strings:${ANY_ENCODING}`,
  chunks: `strings:${ANY_ENCODING}`,
};

/** @param {Omit<import("./parameters").Parameter, "position">} parameter */
function parameterLine({ name, kind, optional, constant, via, bytes = "Buffer" }) {
  const line = ["parameter", name, kind];
  if (optional) line.push("optional", ...(constant === undefined ? [] : [`default=${constant}`]));
  if (via) line.push(`via=${via}`);
  if (/^(string|any):.*\bu8\b/.test(kind)) line.push(`view=${bytes}`);
  return line;
}

class Tool {
  /**
   * @param {string} work
   * @param {string[]} words
   * @param {import("./script").Stop[]} stops
   */
  constructor(work, words, stops) {
    this.work = typescript.settings.work = path.resolve(work);
    this.stops = stops;
    this.words = words;
    this.cwd = this.values("cwd")[0] ?? process.cwd();
    /** @type {string[][]} */
    this.lines = [];
    /** @type {Script[]} */
    this.scripts = [];
    /** @type {import("./loader").Unit[]} */
    this.units = [];
    /** The piece of a top level that is running, if there is a file. */
    this.at = { file: "", piece: 0 };
  }

  /** @param {string} key */
  values(key) {
    const given = this.words.filter((word) => word.startsWith(`${key}=`));
    return given.map((word) => word.slice(key.length + 1));
  }

  /** @param {string} key */
  commaList(key) {
    return this.values(key).flatMap((list) => list.split(",")).filter(Boolean);
  }

  load() {
    // Node resolves imports from where a file really is.
    this.scripts = this.values("file").map((file) => new Script(fs.realpathSync(file), this.stops));
    this.units = this.scripts.map(stage);
    return load(this, (file, piece, imports) => {
      this.at = { file, piece };
      report({ file, piece, imports });
    });
  }

  /** @param {string[]} names */
  require(names) {
    const lack = this.scripts.map((script) => script.lack(names)).find(Boolean);
    if (lack) throw new Refusal(lack);
  }

  async list() {
    const [loaded] = await this.load();
    const [script] = this.scripts;
    const wanted = this.values("wanted");
    const [companions, factories, adders, builders] =
      ["companions", "factories", "adders", "builders"].map((key) => this.commaList(key));
    const functions = listFunctions(loaded, script,
      (name) => wanted.some((part) => name.includes(part)),
      { companions, factories, adders, builders });
    this.require(wanted.filter((part) => !functions.some(({ name }) => name.includes(part))));
    const [stop] = script.stops;
    if (stop && functions.length === 0) {
      throw new Refusal(`${script.file}:${script.lineOf(stop)}: the top level ${stop.reason} ` +
        "here, and defines no function");
    }
    return functions;
  }

  async describe() {
    const functions = await this.list();
    const places = new Places(this.scripts[0].file);
    for (const [id, found] of functions.entries()) {
      this.lines.push(["function", `${id}`, found.name, found.signature, "any"]);
      if (!found.isOwn) this.lines.push(["imported"]);
      if (found.spelled) this.lines.push(["spelled", found.spelled]);
      for (const place of places.of(found)) this.lines.push(["place", ...place]);
      this.lines.push(...found.parameters.map(parameterLine));
      const { method } = found.target;
      if (method) this.lines.push(["object", `${method.split}`]);
      for (const { name } of method?.companions ?? []) this.lines.push(["companion", name]);
    }
  }

  async planFunctions() {
    const functions = await this.list();
    /** @type {Record<string, import("./binding").Target>} */
    const targets = {};
    for (const id of this.values("choose")) {
      const { target, callable } = functions[Number(id)];
      const lack = this.scripts[0].lack([target.start.path[1], ...namesReadBy(callable)]);
      if (lack) this.lines.push(["broken", id, lack]);
      else targets[id] = target;
    }
    const { cwd, work, units } = this;
    return { cwd, work, units, targets, expressions: [], names: [] };
  }

  async planExpressions() {
    const uses = this.commaList("uses");
    const given = [...this.values("call"), ...this.values("against")];
    const expressions = given.map((expression) => toSource(expression, uses));
    const names = [...new Set(expressions.flatMap((source) => freeNames(compile(source))))];
    const loaded = await this.load();
    this.require(names);
    const { cwd, work, units } = this;
    const plan = { cwd, work, units, targets: {}, expressions, names };
    makeExpressions(plan, loaded);
    for (const [id, expression] of given.entries()) {
      this.lines.push(["function", `${id}`, expression, expression, "any"]);
      for (const name of uses) {
        const kind = EXPRESSION_KINDS[name] ?? "integer";
        this.lines.push(parameterLine({ name, kind, optional: false }));
      }
    }
    return plan;
  }

  async build() {
    const hasExpression = this.values("call").length > 0;
    const plan = await (hasExpression ? this.planExpressions() : this.planFunctions());
    for (const script of this.scripts) {
      if (script.stops.length > 0) this.lines.push(["assumed", script.assumption()]);
      const note = typescript.erasedBefore(script.file)?.note;
      if (note) this.lines.push(["note", note]);
    }
    const file = path.join(this.work, "plan.json");
    const purpose = this.values("purpose").find((each) => each === "lines" || each === "fuzz");
    if (purpose) this.lines.push(["watched"]);
    const watched = purpose && { purpose, units: this.scripts.map(stageForProbes) };
    fs.writeFileSync(file, JSON.stringify({ ...plan, ...watched }));
    const runner = path.join(__dirname, "runner.js");
    this.lines.push(["command", process.execPath, ...this.values("flag"), runner, file]);
  }

  dependencies() {
    const files = this.values("file").filter((file) => fs.existsSync(file));
    return dependencies(files, [...this.values("call"), ...this.values("against")], this.cwd);
  }

  /**
   * Why the top level stopped, if it was running and may go on.
   * @param {any} error
   */
  reasonToGoOn(error) {
    const isMissing = /MODULE_NOT_FOUND|^ERR_(REQUIRE|PACKAGE|DLOPEN)/.test(error?.code);
    const isUnparsed = error instanceof SyntaxError && /^(\/|file:)/.test(`${error.stack}`);
    if (error?.refusal || isMissing || isUnparsed || !this.at.file) return undefined;
    return error?.haycheckReason ?? `raises ${error instanceof Error ? error.name : "an error"}`;
  }

  /** @param {unknown} error */
  fail(error) {
    try {
      // Node does not say which module has a syntax error.
      const isUnplaced = error instanceof SyntaxError && !location(error);
      for (const file of isUnplaced ? this.dependencies() : []) {
        if (/\.m?js$/.test(file)) readSource(file);
      }
    } catch (placed) {
      this.lines = [["error", loadFailure(placed)]];
      return;
    }
    this.lines = [["error", loadFailure(error)]];
  }

  writeManifest() {
    if (this.lines[0]?.[0] !== "error") {
      for (const file of this.dependencies()) this.lines.push(["depends", file]);
    }
    fs.writeFileSync(path.join(this.work, "manifest"), asLines(this.lines));
  }
}

function main() {
  const [stops, action, work, ...words] = process.argv.slice(2);
  const tool = new Tool(work, words, JSON.parse(stops));
  const exit = isolate();
  // The user's timers must not keep the process alive.
  const finish = () => {
    tool.writeManifest();
    exit(0);
  };
  /** @param {unknown} error */
  const fail = (error) => {
    const reason = tool.reasonToGoOn(error);
    report({ ...(reason && tool.at), reason });
    if (reason) exit(0);
    tool.fail(error);
    finish();
  };
  process.on("uncaughtException", () => {});
  const endless = new Error("the file awaits a promise that never settles");
  process.on("beforeExit", () => fail(Object.assign(endless, { haycheckReason: BLOCKS })));
  (action === "build" ? tool.build() : tool.describe()).then(finish, fail);
}

main();
