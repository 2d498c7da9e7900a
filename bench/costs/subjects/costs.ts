// Searches of known complexity. costs.py says which each has.
function countWith(text: string, pattern: string, reuses: boolean): number {
  const m = pattern.length;
  const z = new Int32Array(m + 1);
  for (let i = 1, left = 0, right = 0; i < m; i++) {
    let k = reuses && i < right ? Math.min(right - i, z[i - left]) : 0;
    while (i + k < m && pattern.charCodeAt(k) === pattern.charCodeAt(i + k)) k++;
    z[i] = k;
    if (i + k > right) [left, right] = [i, i + k];
  }
  let count = 0;
  for (let i = 0, left = 0, right = 0; i + m <= text.length; i++) {
    let k = i < right ? Math.min(right - i, z[i - left]) : 0;
    while (k < m && pattern.charCodeAt(k) === text.charCodeAt(i + k)) k++;
    if (k === m) count++;
    if (i + k > right) [left, right] = [i, i + k];
  }
  return count;
}

export function countByZ(text: string, pattern: string): number {
  return countWith(text, pattern, true);
}

export function countByPlainZ(text: string, pattern: string): number {
  return countWith(text, pattern, false);
}
