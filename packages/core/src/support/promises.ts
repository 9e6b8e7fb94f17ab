/** A value now, or later. */
export type Awaitable<T> = T | PromiseLike<T>;

/** Whether `await` would wait for it. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** Work that is done already, or a promise of it. Unlike an async function's result, the first costs nothing. */
export type Pending = Promise<void> | undefined;

/** Acts on each item in order, and waits only where an action has to. */
export function eachInTurn<T>(items: readonly T[], action: (item: T) => Pending): Pending {
  for (let index = 0; index < items.length; index++) {
    const pending = action(items[index]!);
    if (pending) return resume(pending, items, action, index + 1);
  }
  return undefined;
}

async function resume<T>(
  pending: Pending,
  items: readonly T[],
  action: (item: T) => Pending,
  next: number,
): Promise<void> {
  await pending;
  for (let index = next; index < items.length; index++) if ((pending = action(items[index]!))) await pending;
}
