import { ApplicationContextException } from '@vernal/core';
import { messageOf } from '../http/thrown.js';

/** Runs a step of start-up for each item, and reports all that fail in one error. */
export async function checkEach<T>(items: Iterable<T>, step: (item: T) => unknown): Promise<void> {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      await step(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0)
    throw new ApplicationContextException([...new Set(errors.map(messageOf))].join('\n'), { cause: errors[0] });
}
