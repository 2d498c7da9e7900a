// Only A-Z are folded, which is what HTTP header names need.
function toLowerAscii(code) {
  return code >= 65 && code <= 90 ? code + 32 : code;
}

function includesIgnoreCase(haystack, needle) {
  const last = haystack.length - needle.length;
  for (let i = 0; i <= last; i++) {
    let j = 0;
    while (j < needle.length) {
      const a = toLowerAscii(haystack.charCodeAt(i + j));
      const b = toLowerAscii(needle.charCodeAt(j));
      if (a !== b) break;
      j++;
    }
    if (j === needle.length) return true;
  }
  return false;
}

module.exports = { includesIgnoreCase };
