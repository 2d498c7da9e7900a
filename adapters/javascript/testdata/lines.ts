// The searches of adapters/lines_test.py. Each language has the same.

/** Erasing this moves every line below. */
interface Erased {
  offset: number;
}

function unrelated(number: number): number {
  return number + 1;
}

function giveUp(): number {
  const nothing = -1; // never
  return nothing; // never
}

function matchesAt(text: string, pattern: string, start: number): boolean {
  for (let i = 0; i < pattern.length; i++) {
    if (text[start + i] !== pattern[i]) {
      return false;
    }
  }
  return true;
}

export function findGuarded(text: string, pattern: string): number {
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

export function findLong(text: string, pattern: string): number {
  if (pattern.length > 300) {
    return text.indexOf(pattern);
  }
  return text.indexOf(pattern, 0);
}

export function findSlipping(text: string, pattern: string): number {
  let at = text.indexOf(pattern);
  if (at === 5) {
    at += 1; // suspect
  }
  return at;
}

export function findShortsighted(text: string, pattern: string): number {
  const last = Math.min(text.length, 20);
  return text.slice(0, last).indexOf(pattern);
}
