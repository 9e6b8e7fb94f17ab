import type { OneOrMany } from '../../annotation/one-or-many.js';
import { createAnnotation } from '../../reflect/annotations.js';
import type { BeanType } from '../../reflect/type-token.js';
import type { Awaitable } from '../../support/promises.js';

/** What `@EventListener` takes. */
export interface EventListenerAttributes {
  /** The events or payloads to hear. By default, those of the type of the method's parameter. */
  classes?: OneOrMany<BeanType>;
  /** A SpEL expression that must be true. It sees the parameter as `#name` and `#p0`, and beans as `@name`. */
  condition?: string;
  /** For an annotation that carries this one: is given the delivery of each event, to run at once, later or never. */
  schedule?: (deliver: () => Awaitable<void>) => Awaitable<void>;
}

/** Calls a bean's method, and awaits it, for each event that fits. What it returns is published in turn. */
export const EventListener = createAnnotation<EventListenerAttributes, 'classes'>('EventListener', {
  main: 'classes',
  targets: ['method'],
});
