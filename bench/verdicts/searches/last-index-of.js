function matchesAt(str, search, index) {
  for (let k = 0; k < search.length; k++) {
    if (str.charCodeAt(index + k) !== search.charCodeAt(k)) return false;
  }
  return true;
}

function lastIndexOf(str, search, position = str.length) {
  for (let i = Math.min(position, str.length - search.length); i >= 0; i--) {
    if (matchesAt(str, search, i)) return i;
  }
  return -1;
}

module.exports = lastIndexOf;
