// Asks V8 for the file and the line of a function's parameters.
"use strict";
const { Session } = require("inspector");
const { fileURLToPath } = require("url");

class Locator {
  constructor() {
    /** @type {Map<string, string>} */
    this.urls = new Map();
    this.session = new Session();
    this.session.connect();
    this.session.on("Debugger.scriptParsed", ({ params }) =>
      this.urls.set(params.scriptId, params.url));
    this.ask("Debugger.enable");
  }

  /**
   * A session with its own thread answers at once.
   * @param {string} method
   * @returns {any}
   */
  ask(method, parameters = {}) {
    let answer;
    this.session.post(method, parameters, (_, result) => (answer = result));
    return answer;
  }

  /**
   * Native, bound and evaluated code has the file "".
   * @param {Function} callable
   * @returns {{file: string, line: number}} with lines from 0
   */
  locate(callable) {
    Object.assign(globalThis, { haycheck$sought: callable });
    const { objectId } = this.ask("Runtime.evaluate", { expression: "haycheck$sought" }).result;
    /** @type {{internalProperties: {name: string, value: any}[]}} */
    const { internalProperties } =
      this.ask("Runtime.getProperties", { objectId, ownProperties: true });
    const at = internalProperties.find(({ name }) => name === "[[FunctionLocation]]")?.value.value;
    const url = this.urls.get(at?.scriptId) ?? "";
    return { file: url.startsWith("file:") ? fileURLToPath(url) : url, line: at?.lineNumber };
  }
}

module.exports = { Locator };
