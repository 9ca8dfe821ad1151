/** The items of each key, in the order in which the keys first occur. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Splits a list wherever `together` is false for two neighbours. */
export function runsOf<T>(items: readonly T[], together: (previous: T, next: T) => boolean): [T, ...T[]][] {
  const runs: [T, ...T[]][] = [];
  items.forEach((item, index) => {
    if (index > 0 && together(items[index - 1]!, item)) runs.at(-1)!.push(item);
    else runs.push([item]);
  });
  return runs;
}

/** How often each value occurs. */
export function countsOf<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The commonest value, or undefined when there is none. */
export function commonest<T>(values: Iterable<T>): T | undefined {
  return [...countsOf(values)].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The map's value for the key, made when it is first asked for. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}
