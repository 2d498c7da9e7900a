// The JavaScript adapter's entry point. It runs commands.js until the user's top level gets to its
// end, passing over one more piece each time that it stops. Only another process can end a loop.
"use strict";
const { spawn } = require("child_process");
const fs = require("fs");
const path = require("path");
const readline = require("readline");
const { BLOCKS } = require("./loader");

/** @typedef {import("./script").Stop} Stop */

// A piece is given up once it has idled for so long, or has computed for so long.
const IDLE_SECONDS = 1.5;
const BUSY_SECONDS = 3;

/** @param {number | undefined} pid */
function secondsComputed(pid) {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, "latin1").replace(/.*\) /s, "").split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/**
 * @param {string[]} words
 * @param {Stop[]} stops
 * @returns {Promise<Stop | undefined>}
 */
function attempt(words, stops) {
  const flags = words.filter((word) => word.startsWith("flag=")).map((word) => word.slice(5));
  const command = [...flags, path.join(__dirname, "commands.js"), JSON.stringify(stops), ...words];
  const child = spawn(process.execPath, command, { stdio: ["ignore", "ignore", 2, "pipe"] });
  process.removeAllListeners("SIGTERM").once("SIGTERM", () => child.kill("SIGKILL"));
  /** @type {Stop | undefined} */
  let stop;
  /** @type {NodeJS.Timeout | undefined} */
  let watch;
  const input = /** @type {import("stream").Readable} */ (child.stdio[3]);
  readline.createInterface({ input }).on("line", (line) => {
    const { file, piece, imports, reason } = JSON.parse(line);
    clearInterval(watch);
    if (reason) stop = { file, piece, reason };
    if (!file || reason || child.exitCode !== null || child.signalCode) return;
    let last = secondsComputed(child.pid);
    // A large import is slow, but it ends.
    const most = imports ? Infinity : last + BUSY_SECONDS;
    watch = setInterval(() => {
      const before = last;
      last = secondsComputed(child.pid);
      if (last - before > IDLE_SECONDS / 50 && last < most) return;
      stop = { file, piece, reason: BLOCKS };
      child.kill("SIGKILL");
    }, IDLE_SECONDS * 1000);
  });
  child.on("exit", () => clearInterval(watch));
  return new Promise((resolve) => child.on("close", (status) => {
    process.exitCode = status ?? 1;
    resolve(stop);
  }));
}

async function main() {
  const words = process.argv.slice(2);
  if (!["describe", "build"].includes(words[0]) || !words[1]) {
    console.error("usage: tool.js describe|build WORK KEY=VALUE...");
    process.exit(2);
  }
  /** @type {Stop[]} */
  const stops = [];
  for (let stop; (stop = await attempt(words, stops));) {
    const { file, piece } = stop;
    // One that was let fail may go on to block.
    const known = stops.find((each) => each.file === file && each.piece === piece);
    if (known?.reason === BLOCKS) break;
    if (known) known.reason = BLOCKS;
    else stops.push(stop);
  }
}

main();
