// Carries out the steps of the batch protocol on a method's two objects.
"use strict";
const { bindMethod } = require("./binding");

const [MAKE, , FEED, REVIEW, COMPANION] = [0, 1, 2, 3, 4];

/** @param {any} value */
const isIterator = (value) =>
  typeof value?.next === "function" || Boolean(value?.[Symbol.asyncIterator]);

class Objects {
  /**
   * @param {import("./loader").Loaded} loaded
   * @param {import("./binding").Target} target
   */
  constructor(loaded, target) {
    this.method = /** @type {NonNullable<typeof target.method>} */ (target.method);
    this.bound = bindMethod(loaded, target);
    /** @type {({made: any, first?: {value: unknown}} | undefined)[]} */
    this.kept = [undefined, undefined];
  }

  /**
   * @param {number} step
   * @param {any[]} given
   */
  carryOut(step, given) {
    const [action, slot] = [step >> 1, step & 1];
    const { split, companions } = this.method;
    if (action === MAKE) {
      this.kept[slot] = undefined;
      this.kept[slot] = { made: this.bound.make(...given.slice(0, split)) };
      return undefined;
    }
    const kept = this.kept[slot];
    if (!kept) return undefined;
    if (action === REVIEW) return isIterator(kept.first?.value) ? undefined : kept.first?.value;
    const { made } = kept;
    const own = given.slice(split);
    let result;
    if (action < COMPANION) {
      result = this.bound.ask(made, own);
    } else {
      const { name, takes } = companions[action - COMPANION];
      result = made[name];
      if (typeof result === "function") result = result.apply(made, takes.map((at) => own[at]));
    }
    /** @param {unknown} returned */
    const answer = (returned) => {
      const value = returned === made ? undefined : returned;
      if (action < COMPANION) kept.first ??= { value };
      return value;
    };
    return result instanceof Promise ? result.then(answer) : answer(result);
  }
}

/**
 * @param {number} step
 * @param {unknown[]} given
 */
function overwriteFed(step, given) {
  if (step >> 1 !== FEED) return;
  for (const value of given) {
    if (value instanceof Uint8Array || value instanceof Uint32Array) value.fill(0xa5);
  }
}

module.exports = { Objects, overwriteFed };
