export function* occurrences(string, subString, allowOverlapping = true) {
  if (subString.length === 0) throw new RangeError('subString is empty');
  const step = allowOverlapping ? 1 : subString.length;
  let pos = string.indexOf(subString);
  while (pos !== -1) {
    yield pos;
    pos = string.indexOf(subString, pos + step);
  }
}
