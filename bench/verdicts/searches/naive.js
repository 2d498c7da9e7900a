// Brute force: try the pattern at every position.
const naiveSearch = (text, pattern) => {
  const positions = [];
  let found = false;
  for (let i = 0; i <= text.length - pattern.length; i++) {
    let match = true;
    for (let j = 0; j < pattern.length; j++) {
      if (text[i + j] !== pattern[j]) {
        match = false;
        break;
      }
    }
    if (match) {
      found = true;
      positions.push(i);
    }
  }
  return { found, positions };
};

module.exports = { naiveSearch };
