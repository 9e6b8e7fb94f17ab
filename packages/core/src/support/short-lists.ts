/** A list that has grown by `push` keeps room for 16 more elements, which thousands of lists of one or two cannot afford. */
const SHORT = 16;

/** The list with one more item: a copy of the exact size while it is short, and then the list itself. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined || list.length === 0) return [item];
  // Written out, since `concat` leaves JavaScript and takes ten times as long.
  if (list.length === 1) return [list[0]!, item];
  if (list.length < SHORT) return list.concat([item]);
  list.push(item);
  return list;
}

/** Adds an item to the list under a key. */
export function appendTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  lists.set(key, appended(lists.get(key), item));
}
