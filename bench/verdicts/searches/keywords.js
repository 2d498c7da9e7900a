// Returns the leftmost keyword in the text, preferring the longest on a tie, or null.
function findKeyword(text, keywords) {
  let best = null;
  for (const keyword of keywords) {
    const index = text.indexOf(keyword);
    if (index === -1) continue;
    if (best === null || index < best.index) {
      best = { index, keyword };
    } else if (index === best.index && keyword.length > best.keyword.length) {
      best = { index, keyword };
    }
  }
  return best;
}

module.exports = { findKeyword };
