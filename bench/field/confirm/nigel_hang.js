// Exits 0 if @hapi/nigel answers at once for a pattern of 255 bytes, and not for one of 256.
"use strict";
const { createRequire } = require("module");
const vm = require("vm");

const { horspool } = createRequire(`${process.cwd()}/`)("@hapi/nigel");
const SECONDS = 2;

/** @param {number} length */
function returns(length) {
  const search = () => horspool(Buffer.alloc(length, "b"), Buffer.alloc(length, "a"));
  try {
    vm.runInNewContext("search()", { search }, { timeout: SECONDS * 1000 });
    return true;
  } catch (/** @type {any} */ error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return false;
  }
}

const outcomes = [255, 256].map(returns);
const [shorter, longer] = outcomes.map((ends) => (ends ? "returns" : `runs past ${SECONDS} s`));
console.log(`a^255 in b^255 ${shorter}, and a^256 in b^256 ${longer}`);
process.exitCode = outcomes[0] && !outcomes[1] ? 0 : 1;
