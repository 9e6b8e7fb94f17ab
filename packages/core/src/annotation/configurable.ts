import { createAnnotation } from '../reflect/annotations.js';
import { replaceClass } from '../reflect/runtime/live-values.js';
import type { Class } from '../reflect/type-model.js';
import { IllegalArgumentException } from '../support/errors.js';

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
    checkOwnName(target, context?.name ?? target.name);
    applied(target, context);
    return configuringSubclassOf(target, applied.attributes) as typeof target;
  };
}

/** A class's own name, where the compiler keeps it, means the original inside its body, whatever takes its place. */
function checkOwnName(original: Class, name: string): void {
  const source = Function.prototype.toString.call(original);
  const own = /^class\s+([\w$]+)/.exec(source)?.[1];
  if (own === undefined || ![...source.matchAll(/\bnew\s+([\w$]+)(?![\w$.])/g)].some(([, made]) => made === own))
    return;
  throw new IllegalArgumentException(
    `As compiled here, 'new ${name}()' inside the @Configurable class ${name} would make an object that is not injected. ` +
      "Write 'new this()' in a static method, or make the object in a function outside the class.",
  );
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
