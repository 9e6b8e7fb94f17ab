import { IllegalArgumentException } from '../support/errors.js';
import { isThenable } from '../support/promises.js';
import { didYouMean } from '../support/suggestion.js';
import type { ApplicationContextOptions } from './application-context.js';

const KNOWN: Record<keyof ApplicationContextOptions, true> = {
  classpath: true,
  parent: true,
  profiles: true,
  properties: true,
  overrides: true,
  allowBeanDefinitionOverriding: true,
  timeoutPerShutdownPhase: true,
  logger: true,
};

/** A misspelt option would otherwise do nothing, in silence. */
export function checkOptions(options: ApplicationContextOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw new IllegalArgumentException(
      'The options must be an object. To pass several files or classes, put them in an array.',
    );
  }
  const { parent, overrides } = options;
  if (isThenable(parent)) throw new IllegalArgumentException('The parent is a promise. Await it first.');
  if (Array.isArray(overrides))
    throw new IllegalArgumentException('The overrides are an array. Write new Map([[Type, object]]).');
  const names = Object.keys(KNOWN);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new IllegalArgumentException(
    `There is no option '${unknown}'.${didYouMean(unknown, names) || ` There are: ${names.join(', ')}.`}`,
  );
}
