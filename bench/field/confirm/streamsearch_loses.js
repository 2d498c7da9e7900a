// Exits 0 if streamsearch loses a byte that it held back from an earlier chunk.
"use strict";
const { createRequire } = require("module");

const StreamSearch = createRequire(`${process.cwd()}/`)("streamsearch");

let passed = "";
/** @type {(isMatch: boolean, data: Buffer | undefined, start: number, end: number) => void} */
const take = (isMatch, data, start, end) => {
  passed += (data?.toString("latin1", start, end) ?? "") + (isMatch ? "[aab]" : "");
};
const search = new StreamSearch("aab", take);
for (const chunk of ["aa", "ab"]) search.push(Buffer.from(chunk));
search.destroy();
console.log(`seeking aab in aa and then ab, it passes on ${passed}`);
process.exitCode = passed === "a[aab]" ? 1 : 0;
