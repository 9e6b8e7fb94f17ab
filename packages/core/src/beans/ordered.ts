import { createAnnotation, findAnnotation } from '../reflect/annotations.js';
import { declaresInterface } from '../reflect/interfaces.js';
import { classOf } from '../reflect/type-reader.js';
import { libraryInterface } from '../reflect/type-token.js';

/** The order that comes before all others. */
export const HIGHEST_PRECEDENCE = -(2 ** 31);
/** The order of whatever states none. */
export const LOWEST_PRECEDENCE = 2 ** 31 - 1;

/** Has a place among its peers: lower comes first. Counts only where it is declared. */
export interface Ordered {
  getOrder(): number;
}
/** The interface as a value. */
export const Ordered = libraryInterface<Ordered>('@vernal/core', 'Ordered', { methods: ['getOrder'] });

/** Comes before everything that is merely `Ordered`. */
export interface PriorityOrdered extends Ordered {}
/** The interface as a value. */
export const PriorityOrdered = libraryInterface<PriorityOrdered>('@vernal/core', 'PriorityOrdered', {
  methods: ['getOrder'],
  extends: [Ordered],
});

/** Gives a class or a method its place among its peers: lower comes first. */
export const Order = createAnnotation<{ value?: number }>('Order', {
  main: 'value',
  defaults: { value: LOWEST_PRECEDENCE },
});

/** The order that an object states, by `Ordered` or by `@Order`. */
export function orderOf(bean: unknown): number | undefined {
  if (typeof bean !== 'object' || bean === null) return undefined;
  if (declaresInterface(bean, Ordered)) return (bean as Ordered).getOrder();
  return findAnnotation(Order, classOf(bean))?.value;
}

/** A sorted copy: `PriorityOrdered` first, then by order. Ties keep their places. */
export function sortByOrder<T>(
  beans: Iterable<T>,
  order: (bean: T, index: number) => number | undefined = orderOf,
): T[] {
  const items = [...beans];
  if (items.length < 2) return items;
  return items
    .map((bean, index) => ({ bean, group: hasPriority(bean) ? 0 : 1, order: order(bean, index) ?? LOWEST_PRECEDENCE }))
    .sort((a, b) => a.group - b.group || a.order - b.order)
    .map(({ bean }) => bean);
}

export function hasPriority(bean: unknown): boolean {
  return typeof bean === 'object' && bean !== null && declaresInterface(bean, PriorityOrdered);
}
