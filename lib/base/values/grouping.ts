/** Adds an item to the list under a key. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** The empty list that `appended` starts from. */
export const NONE: readonly never[] = [];

/** Adds to `NONE`, or to a list that this has made. Most such lists get one item, and `push` would make room for seventeen. */
export function appended<Item>(list: readonly Item[], item: Item): Item[] {
  if (list === NONE) return [item];
  (list as Item[]).push(item);
  return list as Item[];
}
