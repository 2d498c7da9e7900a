// Serves the batch protocol for the functions and expressions of a plan.
"use strict";
const fs = require("fs");
const { bind } = require("./binding");
const { Columns, changeAmong } = require("./columns");
const { load, makeExpressions } = require("./loader");
const { Objects, overwriteFed } = require("./steps");
const { ENOUGH, isolate, output } = require("./surroundings");
const { errorToken, isPending, settle, token } = require("./tokens");

/**
 * @typedef {object} Subject a function or an expression
 * @property {import("./binding").Callable} callable
 * @property {import("./binding").Slot[]} slots
 * @property {Objects} [objects]
 */

const REQUESTS = 3;
const REPLIES = 4;
/** What a header may end in, from its end. */
const LAST_WORDS = ["compares", "names", "prints", "steps"];

class Requests {
  constructor() {
    this.buffer = Buffer.allocUnsafeSlow(1 << 16);
    this.held = this.buffer.subarray(0, 0);
  }

  /** The next batch, if any. */
  next() {
    while (!this.held.includes(10)) {
      const kept = this.held.copy(this.buffer);
      const size = fs.readSync(REQUESTS, this.buffer, kept, this.buffer.length - kept, null);
      if (size === 0) return undefined;
      this.held = this.buffer.subarray(0, kept + size);
    }
    const end = this.held.indexOf(10);
    const header = this.held.toString("latin1", 0, end);
    const [id, count, limit, size, ...forms] = header.trim().split(" ");
    const data = Buffer.allocUnsafeSlow(Number(size));
    let filled = this.held.copy(data, 0, end + 1);
    this.held = this.held.subarray(end + 1 + filled);
    while (filled < data.length) {
      const read = fs.readSync(REQUESTS, data, filled, data.length - filled, null);
      if (read === 0) return undefined;
      filled += read;
    }
    const [compares, wantsNames, prints, hasSteps] = LAST_WORDS.map((word) =>
      forms.at(-1) === word && Boolean(forms.pop()));
    const numbers = { id: Number(id), count: Number(count), limit: Number(limit) };
    return { ...numbers, forms, compares, wantsNames, prints, hasSteps, data };
  }
}

/** @param {string} text */
function reply(text) {
  const bytes = Buffer.from(text, "latin1");
  for (let written = 0; written < bytes.length;) written += fs.writeSync(REPLIES, bytes, written);
}

/** Fails the call that is being waited for. @type {(error: unknown) => void} */
let abandon = () => {};

class Batch {
  /** An object's callback outlasts the batch that made it. @type {Batch} */
  static current;

  /**
   * @param {Subject} subject
   * @param {NonNullable<ReturnType<Requests["next"]>>} request
   * @param {boolean} isCompared
   */
  constructor(subject, { count, limit, forms, wantsNames, prints, hasSteps, data }, isCompared) {
    Batch.current = this;
    output.room = prints ? 2 ** 20 + 256 * limit : 0;
    this.subject = subject;
    this.count = count;
    this.limit = limit;
    this.wantsNames = wantsNames;
    this.isCompared = isCompared;
    /** @type {string[]} */
    this.delivered = [];
    const reader = new Columns(data);
    this.steps = hasSteps ? reader.bytes(count) : undefined;
    this.columns = forms.map((form, place) => this.column(reader, form, place));
    this.watched = reader.watched;
    this.hasOmitted = reader.hasOmitted;
    this.outputs = this.columns.filter((_, place) => forms[place] === "output");
    // An expression's patterns come after its chunks.
    this.lists = this.columns.filter((_, place) => forms[place].startsWith("strings")).pop();
    this.delivery = this.newCall(0);
  }

  /**
   * What is delivered is made first but sent last, so it has a Call of its own.
   * @param {number} index
   * @returns {import("./tokens").Call}
   */
  newCall(index) {
    const { limit, wantsNames, isCompared } = this;
    return { limit, wantsNames, isCompared, patterns: this.lists?.[index] ?? [], strings: 0 };
  }

  /**
   * @param {Columns} reader
   * @param {string} form
   * @param {number} place
   * @returns {any[]}
   */
  column(reader, form, place) {
    const bytes = this.subject.slots[place]?.bytes;
    const [kind, detail] = form.split(":");
    if (kind === "integer") return reader.omissible(this.count, Number);
    if (kind === "flag") return reader.omissible(this.count, Boolean);
    if (kind === "unit") return reader.units(this.count, detail);
    if (kind === "string") return reader.strings(this.count, detail, bytes);
    if (kind === "held") return reader.held(this.count, place, bytes);
    if (kind === "strings") return reader.lists(this.count, detail, bytes);
    if (kind === "output") return Columns.of(this.count, () => []);
    if (kind !== "callback") throw new Error(`haycheck sent the unknown form ${form}`);
    return Array(this.count).fill((/** @type {unknown[]} */ ...given) => {
      const { delivered, delivery, limit } = Batch.current;
      if (delivered.length >= limit) throw ENOUGH;
      delivered.push(token(given.length === 1 ? given[0] : given, delivery));
      return detail === "1";
    });
  }

  /** @param {number} index */
  call(index) {
    const { subject: { callable, objects }, columns, steps } = this;
    this.delivery = this.newCall(index);
    if (columns.length === 2 && !this.hasOmitted && !steps) {
      return callable(columns[0][index], columns[1][index]);
    }
    const given = columns.map((column) => column[index]);
    while (given.length > 0 && given[given.length - 1] === undefined) given.pop();
    return steps ? objects?.carryOut(steps[index], given) : callable(...given);
  }

  async answer() {
    const { columns, delivered, limit, steps, watched } = this;
    let lines = "";
    for (let index = 0; index < this.count; index++) {
      try {
        let value = this.call(index);
        if (typeof value === "object" && isPending(value)) {
          value = await new Promise((resolve, reject) => {
            abandon = reject;
            settle(value, limit).then(resolve, reject);
          });
        }
        for (const filled of this.outputs) {
          for (const entry of filled[index]) delivered.push(token(entry, this.delivery));
        }
        lines += token(value, this.newCall(index));
      } catch (error) {
        lines += error === ENOUGH ? "N" : errorToken(error);
      }
      if (delivered.length > 0) lines += ` ${delivered.splice(0).join(" ")}`;
      if (index < watched.length) lines += changeAmong(watched[index] ?? []);
      if (steps) overwriteFed(steps[index], columns.map((column) => column[index]));
      lines += output.text ? ` p${Buffer.from(output.text).toString("hex")}\n` : "\n";
      output.text = "";
    }
    return lines;
  }
}

/**
 * @param {import("./loader").Plan} plan
 * @param {import("./watching").Watcher} [watcher]
 * @returns {Promise<Record<number, Subject>>}
 */
async function prepare(plan, watcher) {
  const loaded = await load(plan, undefined, watcher);
  if (plan.expressions.length > 0) {
    return makeExpressions(plan, loaded).map((callable) => ({ callable, slots: [] }));
  }
  return Object.fromEntries(Object.entries(plan.targets).map(([id, target]) => [id, {
    callable: bind(loaded[0], target),
    slots: target.slots,
    objects: target.method && new Objects(loaded[0], target),
  }]));
}

async function main() {
  const plan = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
  const exit = isolate();
  process.on("uncaughtException", (error) => abandon(error));
  process.on("beforeExit", () => {
    abandon(new Error("the promise never settles"));
    // Keeps the event loop alive, so that this can happen again.
    abandon = () => exit(1);
    setImmediate(() => {});
  });
  try {
    const watcher = plan.purpose && new (require("./watching").Watcher)(plan);
    const functions = await prepare(plan, watcher);
    reply(`ready\n${watcher?.report() ?? ""}`);
    const requests = new Requests();
    for (let request; (request = requests.next());) {
      if (watcher) watcher.comparisons.isOn = request.compares;
      const batch = new Batch(functions[request.id], request, plan.expressions.length > 1);
      reply(await batch.answer() + (watcher?.report() ?? ""));
    }
  } catch (error) {
    reply(`${errorToken(error)}\n`);
    exit(1);
  }
  exit(0);
}

main();
