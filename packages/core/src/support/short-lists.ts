/** A list that has grown by `push` keeps room for 16 more elements, which thousands of lists of one or two cannot afford. */
const SHORT = 16;

/** The list with one more item: a copy of the exact size while it is short, and then the list itself. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined || list.length === 0) return [item];
  if (list.length === 1) return [list[0]!, item];
  if (list.length < SHORT) return list.toSpliced(list.length, 0, item);
  list.push(item);
  return list;
}

/** Adds an item to the list under a key. */
export function appendTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  lists.set(key, appended(lists.get(key), item));
}

/** A list while it is short, since even an empty `Set` takes 200 bytes. */
export type ShortSet<T> = T[] | Set<T>;

/** The set with an item that it lacks. */
export function including<T>(set: ShortSet<T> | undefined, item: T): ShortSet<T> {
  if (set instanceof Set) return set.add(item);
  return set?.length === SHORT ? new Set(set).add(item) : appended(set, item);
}

export function contains<T>(set: ShortSet<T>, item: T): boolean {
  return set instanceof Set ? set.has(item) : set.includes(item);
}

export function removeFrom<T>(set: ShortSet<T>, item: T): void {
  if (set instanceof Set) return void set.delete(item);
  const index = set.indexOf(item);
  if (index < 0) return;
  if (index === set.length - 1) set.pop();
  else set.splice(index, 1);
}
