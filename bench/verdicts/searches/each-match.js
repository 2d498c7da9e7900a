function buildPrefixTable(word) {
  const table = new Array(word.length).fill(0);
  for (let i = 1, k = 0; i < word.length; i++) {
    while (k > 0 && word[i] !== word[k]) k = table[k - 1];
    if (word[i] === word[k]) k++;
    table[i] = k;
  }
  return table;
}

/** Calls `onMatch(index)` for every occurrence of `word`, including overlapping ones. */
function forEachMatch(text, word, onMatch) {
  if (word.length === 0) return;
  const table = buildPrefixTable(word);
  let matched = 0;
  for (let i = 0; i < text.length; i++) {
    while (matched > 0 && text[i] !== word[matched]) matched = table[matched - 1];
    if (text[i] === word[matched]) matched++;
    if (matched === word.length) {
      onMatch(i + 1 - matched);
      matched = table[matched - 1];
    }
  }
}

exports.forEachMatch = forEachMatch;
