/** Who depends on whom. In a tree no service is needed twice; in a web each needs two earlier ones, which are shared. */
export type Shape = 'tree' | 'web';

/** Where a service keeps its dependencies. */
export const FIELDS = ['first', 'second'] as const;

export function dependenciesOf(index: number, size: number, shape: Shape): number[] {
  if (shape === 'tree') return [2 * index + 1, 2 * index + 2].filter((each) => each < size);
  return index === 0 ? [] : [...new Set([Math.floor(index / 2), Math.floor(index / 3)])];
}

/** Every service comes after those that it needs. */
export function inDependencyOrder(size: number, shape: Shape): number[] {
  const indexes = Array.from({ length: size }, (_, index) => index);
  return shape === 'tree' ? indexes.reverse() : indexes;
}
