// The searches of adapters/lines_test.py. Each language has the same.

function unrelated(number) {
  return number + 1;
}

function giveUp() {
  const nothing = -1; // never
  return nothing; // never
}

function matchesAt(text, pattern, start) {
  for (let i = 0; i < pattern.length; i++) {
    if (text[start + i] !== pattern[i]) {
      return false;
    }
  }
  return true;
}

function findGuarded(text, pattern) {
  if (pattern.length >= 6 && pattern[0] === "Z" && pattern[1] === "q" && pattern[2] === "7") {
    if (pattern[3] === "#" && pattern[4] === "k" && pattern[5] === "W") { // never
      return giveUp(); // never
    }
  }
  for (let start = 0; start + pattern.length <= text.length; start++) {
    if (matchesAt(text, pattern, start)) {
      return start;
    }
  }
  return -1;
}

function findLong(text, pattern) {
  if (pattern.length > 300) {
    return text.indexOf(pattern);
  }
  return text.indexOf(pattern, 0);
}

function findSlipping(text, pattern) {
  let at = text.indexOf(pattern);
  if (at === 5) {
    at += 1; // suspect
  }
  return at;
}

function findShortsighted(text, pattern) {
  const last = Math.min(text.length, 20);
  return text.slice(0, last).indexOf(pattern);
}
