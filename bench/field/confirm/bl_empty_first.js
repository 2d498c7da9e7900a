// Exits 0 if bl misses a match that spans buffers, when the first buffer is empty.
"use strict";
const { createRequire } = require("module");

const { BufferList } = createRequire(`${process.cwd()}/`)("bl");

const found = new BufferList(["", "a", "a"].map((piece) => Buffer.from(piece))).indexOf("aa");
console.log(`seeking aa in (empty), a, a, indexOf gives ${found}`);
process.exitCode = found === 0 ? 1 : 0;
