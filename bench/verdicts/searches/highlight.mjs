/**
 * The ranges to highlight for a query. They never overlap.
 * @param {string} content
 * @param {string} query
 * @returns {{start: number, length: number}[]}
 */
export function findMatches(content, query) {
  const ranges = [];
  if (!query) return ranges;
  let from = 0;
  while (from < content.length) {
    const start = content.indexOf(query, from);
    if (start < 0) break;
    ranges.push({ start, length: query.length });
    from = start + query.length;
  }
  return ranges;
}
