'use strict';

/**
 * Sunday's quick search.
 *
 * @param {string} text - The string to search in.
 * @param {string} pattern - The string to search for.
 * @param {number} [fromIndex=0] - The index to start at.
 * @returns {number} The index of the first occurrence, or -1 if not found.
 */
function sundaySearch(text, pattern, fromIndex = 0) {
  const n = text.length;
  const m = pattern.length;
  const shift = new Map();
  for (let k = 0; k < m; k++) {
    shift.set(pattern[k], m - k);
  }
  let i = fromIndex;
  while (i + m <= n) {
    let j = 0;
    while (j < m && text[i + j] === pattern[j]) j++;
    if (j === m) return i;
    i += shift.get(text[i + m]) || m + 1;
  }
  return -1;
}

module.exports = { sundaySearch };
