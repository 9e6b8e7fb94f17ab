import {
  type BeanFactory,
  type ConfigurableListableBeanFactory,
  didYouMean,
  IllegalArgumentException,
} from '@vernal/core';

/** A setting as text, with its `${...}` placeholders resolved. */
export function resolveSetting(value: string | number, factory: BeanFactory): string {
  return (factory as ConfigurableListableBeanFactory).resolveEmbeddedValue(String(value)).trim();
}

/** Plain JavaScript has no compiler to catch a misspelt option. */
export function checkNames(subject: string, options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, known) || ` It takes: ${known.join(', ')}.`;
  throw new IllegalArgumentException(`${subject} has no option '${unknown}'.${hint}`);
}
