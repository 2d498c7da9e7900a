// Exits 0 if the search in @fastify/busboy counts more matches in two chunks than in one.
"use strict";
const { createRequire } = require("module");

const Search = createRequire(`${process.cwd()}/`)("@fastify/busboy/deps/streamsearch/sbmh");

const [whole, cut] = [["aaaaa"], ["aaaa", "a"]].map((chunks) => {
  const search = new Search("aaa");
  for (const chunk of chunks) search.push(Buffer.from(chunk));
  return search.matches;
});
console.log(`seeking aaa, it counts ${whole} in aaaaa, and ${cut} in aaaa and then a`);
process.exitCode = whole === cut ? 1 : 0;
