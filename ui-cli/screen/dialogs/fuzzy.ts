/**
 * The items whose text holds the query's characters in order, best first: the query as the start
 * of a word, then anywhere, then scattered. Equals keep their order.
 */
export function fuzzyFilter<Item>(
  items: readonly Item[],
  query: string,
  textOf: (item: Item) => string,
): Item[] {
  const wanted = query.trim().toLowerCase();
  return items
    .map((item) => ({ item, cost: costOf(textOf(item).toLowerCase(), wanted) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .map(({ item }) => item);
}

function costOf(text: string, wanted: string): number {
  const at = text.indexOf(wanted);
  if (at !== -1) {
    const before = text.slice(0, at);
    if (!/[\p{L}\p{N}]/u.test(before)) return 0;
    return /[\p{L}\p{N}]$/u.test(before) ? 2 : 1;
  }
  let index = -1;
  for (const character of wanted) {
    index = text.indexOf(character, index + 1);
    if (index === -1) return Infinity;
  }
  return 3 + index;
}
