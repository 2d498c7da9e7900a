// Searches of known complexity. costs.py says which each has.
function findAllKmp(text, pattern) {
  const m = pattern.length;
  const borders = new Array(m + 1).fill(0);
  for (let i = 1, k = 0; i < m; i++) {
    while (k > 0 && pattern[i] !== pattern[k]) k = borders[k];
    if (pattern[i] === pattern[k]) k++;
    borders[i + 1] = k;
  }
  const found = [];
  for (let i = 0, k = 0; i <= text.length; i++) {
    if (k === m) found.push(i - m);
    while (k > 0 && (k === m || text[i] !== pattern[k])) k = borders[k];
    if (k < m && text[i] === pattern[k]) k++;
  }
  return found;
}

function findByHorspool(text, pattern) {
  const m = pattern.length;
  const shifts = new Map();
  for (let i = 0; i + 1 < m; i++) shifts.set(pattern[i], m - 1 - i);
  for (let at = 0; at + m <= text.length; at += shifts.get(text[at + m - 1]) ?? m) {
    let k = m;
    while (k > 0 && text[at + k - 1] === pattern[k - 1]) k--;
    if (k === 0) return at;
  }
  return -1;
}

function findAllSpreading(text, pattern) {
  return findAllKmp(text, pattern).reduce((found, offset) => [...found, offset], []);
}

function globByRegExp(pattern, text) {
  return new RegExp(`^${pattern.replaceAll("*", ".*").replaceAll("?", ".")}$`).test(text);
}

module.exports = { findAllKmp, findByHorspool, findAllSpreading, globByRegExp };
