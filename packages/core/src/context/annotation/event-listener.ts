import type { OneOrMany } from '../../annotation/one-or-many.js';
import { createAnnotation } from '../../reflect/annotations.js';
import type { BeanType } from '../../reflect/type-token.js';

/** What `@EventListener` takes. */
export interface EventListenerAttributes {
  /** The events or payloads to hear. By default, those of the type of the method's parameter. */
  classes?: OneOrMany<BeanType>;
  /** A SpEL expression that must be true. It sees the parameter as `#name` and `#p0`, and beans as `@name`. */
  condition?: string;
}

/** Calls a bean's method, and awaits it, for each event that fits. What it returns is published in turn. */
export const EventListener = createAnnotation<EventListenerAttributes, 'classes'>('EventListener', {
  main: 'classes',
  targets: ['method'],
});
