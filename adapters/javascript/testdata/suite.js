const find = (text, pattern, start = 0) => text.indexOf(pattern, start);
const findLast = (needle, haystack) => haystack.lastIndexOf(needle);
const findAll = (text, pattern) =>
  [...Array(text.length + 1).keys()].filter((at) => text.startsWith(pattern, at));
const findEach = (text, pattern, callback) => findAll(text, pattern).forEach((at) => callback(at));
const contains = (text, pattern) => text.includes(pattern);
const findSpan = (text, pattern) =>
  text.includes(pattern) ? { start: text.indexOf(pattern), length: pattern.length } : null;
const findSet = (text, patterns) =>
  patterns.flatMap((pattern, k) => findAll(text, pattern).map((at) => [at, k]));
const findEither = (text, pattern, reverse) =>
  reverse === true ? text.lastIndexOf(pattern) : text.indexOf(pattern);
const search = (text, pattern) => findEach(text, pattern, (at) => console.log("found at", at));

/** Returns the last occurrence. */
const scan = (text, pattern) => text.lastIndexOf(pattern);

// haycheck: --finds last
const locate = (text, pattern) => text.lastIndexOf(pattern);

function findFailing(text, pattern) {
  if (pattern.length === 9) throw new RangeError("nine is unlucky");
  return text.indexOf(pattern);
}

const findShortSighted = (text, pattern) => text.indexOf(pattern.slice(0, 40));
const distance = (text, pattern) => text.length - pattern.length;
