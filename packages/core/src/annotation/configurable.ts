import { createAnnotation } from '../reflect/annotations.js';
import { replaceClass } from '../reflect/runtime/live-values.js';
import type { Class } from '../reflect/type-model.js';

/** What `@Configurable` takes. */
export interface ConfigurableAttributes {
  /** A definition whose properties are applied too. By default, the one named as the class is on the class path, if any. */
  value?: string;
  /** Also fills the properties that have no annotation. */
  autowire?: 'no' | 'byName' | 'byType';
}

/** Injects into an object that `new` has just made. */
export type Configurer = (instance: object, attributes: ConfigurableAttributes) => void;

/** `new` cannot name a context, so this one list is the process's. The context that started last answers. */
const configurers: Configurer[] = [];

/** Has `configurer` serve `@Configurable` objects, until the function that this returns is called. */
export function addConfigurer(configurer: Configurer): () => void {
  configurers.push(configurer);
  return () => {
    if (configurers.includes(configurer)) configurers.splice(configurers.indexOf(configurer), 1);
  };
}

const annotation = createAnnotation<ConfigurableAttributes, 'value'>('Configurable', {
  main: 'value',
  targets: ['class'],
});

/**
 * Injects into a class's objects when `new` makes them, while a context with `@EnableSpringConfigured` runs.
 * It puts a subclass in the class's place, so plain JavaScript keeps the result: `Order = Configurable()(Order)`.
 */
export function Configurable(
  attributes?: ConfigurableAttributes | string,
): <C extends Class>(target: C, context?: ClassDecoratorContext) => C {
  const applied = annotation(attributes);
  return (target, context) => {
    applied(target, context);
    return configuringSubclassOf(target, applied.attributes) as typeof target;
  };
}

/** Nothing but a subclass can step in after a constructor, and after the field initializers, which would undo injection. */
function configuringSubclassOf(original: Class, attributes: ConfigurableAttributes): Class {
  const subclass: Class = class extends (original as Class<object>) {
    constructor(...args: never[]) {
      super(...args);
      if (nearestConfigurable(new.target) === subclass) configurers.at(-1)?.(this, attributes);
    }
  };
  Object.defineProperties(subclass, { name: { value: original.name }, length: { value: original.length } });
  replaceClass(original, subclass);
  configuring.add(subclass);
  return subclass;
}

const configuring = new WeakSet<object>();

/** The class whose constructor is the last to run that can inject. */
export function nearestConfigurable(c: Function): Function | undefined {
  let each: Function | null = c;
  while (each !== null && !configuring.has(each)) each = Object.getPrototypeOf(each);
  return each ?? undefined;
}
