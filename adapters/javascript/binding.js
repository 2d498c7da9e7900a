// Turns a target into functions of haycheck's arguments.
"use strict";

/**
 * @typedef {import("./loader").Loaded} Loaded
 * @typedef {(...given: any[]) => any} Callable
 *
 * @typedef {object} Reference a function or a class of the user's
 * @property {string[]} path the keys that lead to it from a Loaded
 * @property {boolean} [isClass]
 *
 * @typedef {object} Slot how one argument is passed
 * @property {number} position among the declared parameters
 * @property {string} [key] its name in an object of options there
 * @property {string} [bytes] the type of its bytes, if that is not Buffer
 * @property {Reference} [factory] what makes the library's own type of it
 *
 * @typedef {object} Builder how an object is given its patterns one by one
 * @property {string} adder
 * @property {boolean} takesIndex
 * @property {string} [finish]
 *
 * @typedef {object} Companion
 * @property {string} name
 * @property {number[]} takes which of the method's arguments it gets, with -1 for none
 *
 * @typedef {object} Target
 * @property {Reference} start the function, or what makes a method's object
 * @property {Slot[]} slots
 * @property {{name: string, split: number, companions: Companion[], builder?: Builder}} [method]
 *   `split` arguments go to making the object
 */

/**
 * @param {Loaded} loaded
 * @param {Reference} reference
 * @returns {Callable}
 */
function resolve(loaded, { path, isClass }) {
  const owner = path.slice(0, -1).reduce((value, key) => value[key], /** @type {any} */ (loaded));
  const found = owner[path[path.length - 1]];
  if (isClass) return (...given) => new found(...given);
  return owner === loaded.names ? found : found.bind(owner);
}

/**
 * @param {Loaded} loaded
 * @param {Slot[]} slots
 * @returns {((given: any[]) => any[]) | undefined} nothing if the arguments go as they come
 */
function arrangerOf(loaded, slots) {
  if (slots.every(({ position, key, factory }, at) => position === at && !key && !factory)) {
    return undefined;
  }
  const factories = slots.map(({ factory }) => factory && resolve(loaded, factory));
  return (given) => {
    /** @type {any[]} */
    const arranged = [];
    given.forEach((value, at) => {
      if (value === undefined) return;
      const { position, key } = slots[at];
      const passed = factories[at] ? factories[at](value) : value;
      arranged[position] = key ? { ...arranged[position], [key]: passed } : passed;
    });
    return arranged;
  };
}

/**
 * @param {any} made a new builder
 * @param {Builder} builder
 * @param {unknown[]} patterns
 * @param {string} method what the object must have, whether it is the builder or its result
 */
function build(made, { adder, takesIndex, finish }, patterns, method) {
  for (const [index, pattern] of patterns.entries()) {
    if (takesIndex) made[adder](pattern, index);
    else made[adder](pattern);
  }
  const built = finish && made[finish]();
  return typeof built?.[method] === "function" ? built : made;
}

/**
 * @param {Loaded} loaded
 * @param {Target} target
 * @returns {{make: Callable, ask: (made: any, given: any[]) => any}}
 */
function bindMethod(loaded, { start, slots, method }) {
  const { name, split, builder } = /** @type {NonNullable<Target["method"]>} */ (method);
  const create = resolve(loaded, start);
  const forMaker = arrangerOf(loaded, slots.slice(0, split));
  const forMethod = arrangerOf(loaded, slots.slice(split));
  /** @type {Callable} */
  let make = forMaker ? (...given) => create(...forMaker(given)) : create;
  if (builder) make = (patterns) => build(create(), builder, patterns, name);
  return { make, ask: (made, given) => made[name](...(forMethod ? forMethod(given) : given)) };
}

/**
 * A method gets a new object for each such call.
 * @param {Loaded} loaded
 * @param {Target} target
 * @returns {Callable}
 */
function bind(loaded, target) {
  if (!target.method) {
    const callable = resolve(loaded, target.start);
    const arrange = arrangerOf(loaded, target.slots);
    return arrange ? (...given) => callable(...arrange(given)) : callable;
  }
  const { make, ask } = bindMethod(loaded, target);
  const { split } = target.method;
  if (split === 1) return (first, ...rest) => ask(make(first), rest);
  return (...given) => ask(make(...given.slice(0, split)), given.slice(split));
}

module.exports = { bind, bindMethod };
