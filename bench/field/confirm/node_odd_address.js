// Exits 0 if Buffer.indexOf finds UTF-16 at an even address, and never returns at an odd one.
"use strict";
const { spawnSync } = require("child_process");

const SECONDS = 4;

const [even, odd] = [0, 1].map((offset) => {
  const program = `const text = Buffer.alloc(256).subarray(${offset}, ${offset} + 6);
    text.write("abc", "utf16le"); console.log(text.indexOf("a", 0, "utf16le"))`;
  const run = spawnSync(process.execPath, ["-e", program], { timeout: SECONDS * 1000 });
  return run.error ? `runs past ${SECONDS} s` : `gives ${`${run.stdout}`.trim()}`;
});
console.log(`UTF-16 a in abc ${even} at an even address, and ${odd} at an odd one`);
process.exitCode = even === "gives 0" && odd !== even ? 0 : 1;
