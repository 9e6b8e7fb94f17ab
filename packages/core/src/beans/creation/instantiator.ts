import type { Class, Type } from '../../reflect/type-model.js';
import { awaitedType } from '../../reflect/type-relations.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { isObject } from '../../support/plain-object.js';
import { didYouMean } from '../../support/suggestion.js';
import { hasMethod } from '../callbacks.js';
import { BeanDefinitionStoreException, BeanInstantiationException, describeBean } from '../errors.js';
import type { Executable } from '../matching/executable.js';
import type { Step, Task } from '../scheduling/creation.js';
import { ArgumentResolver } from './argument-resolver.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import type { Injector } from './injector.js';
import type { ValueResolver } from './value-resolver.js';

/** What the caller of `getBean` passed, in place of the definition's arguments. */
type GivenArgs = readonly unknown[] | undefined;
type Callable = (...args: never[]) => unknown;

/** Stand for values, as in `class="java.lang.String"`. With `new` they would give a wrapper, or an array in an array. */
export const VALUE_CLASSES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Array, 'unknown[]'],
]);

const PREPARING_CONSTRUCTOR: Step = { description: 'its constructor' };
const CALLING_CONSTRUCTOR: Step = { description: 'its constructor', kind: 'instantiation' };

/** Makes the raw instance: by constructor, factory method or supplier, with its arguments. */
export class Instantiator {
  readonly #arguments: ArgumentResolver;

  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
    injector: Injector,
  ) {
    this.#arguments = new ArgumentResolver(parts, values, injector);
  }

  instantiate(job: BeanJob, givenArgs: GivenArgs): Task<unknown> {
    const { record } = job;
    const { factoryBean } = record.definition;
    if (factoryBean !== undefined) return this.#byFactoryBean(job, factoryBean, givenArgs);
    return this.#call(job, record.beanClass(this.parts.classPath), givenArgs);
  }

  #call(job: BeanJob, receiver: unknown, givenArgs: GivenArgs): Task<unknown> {
    const executable = this.parts.predictor.executableOf(job.record);
    return executable.kind === 'constructor'
      ? this.#byConstructor(job, executable, receiver, givenArgs)
      : this.#byFactory(job, executable, receiver, givenArgs);
  }

  *#byConstructor(job: BeanJob, executable: Executable, receiver: unknown, givenArgs: GivenArgs): Task<unknown> {
    const beanClass = executable.owner!;
    job.at(PREPARING_CONSTRUCTOR);
    // Rejects an export that is no class, and a factory-bean with no factory-method.
    callableOf(executable, receiver);
    const args = givenArgs ?? (yield* this.#arguments.resolve(job, executable));
    job.at(CALLING_CONSTRUCTOR);
    if (VALUE_CLASSES.has(beanClass)) return yield* this.#value(job, beanClass, args[0]);
    if (job.recipe) job.did({ kind: 'construct', beanClass }, ...args);
    return this.#construct(beanClass, args, job);
  }

  *#value(job: BeanJob, valueClass: Class, given: unknown): Task<unknown> {
    job.recipe?.spoil();
    if (valueClass === Array) return isObject(given) ? Array.from(given as Iterable<unknown>) : [];
    const type = this.parts.classPath.findType(VALUE_CLASSES.get(valueClass)!)!;
    return yield* this.values.convert(given ?? '', type, job.name);
  }

  *#byFactoryBean(job: BeanJob, factoryBean: string, givenArgs: GivenArgs): Task<unknown> {
    if (factoryBean === job.name) {
      const { location } = job.record;
      job.at(undefined);
      throw new BeanDefinitionStoreException(
        `The ${describeBean(job.name, location)} is its own factory-bean. Name another bean.`,
        { location },
      );
    }
    job.at({ description: 'its factory bean', wants: factoryBean });
    return yield* this.#call(job, yield* this.values.bean(factoryBean, job), givenArgs);
  }

  *#byFactory(job: BeanJob, executable: Executable, receiver: unknown, givenArgs: GivenArgs): Task<unknown> {
    const { kind, description } = executable;
    job.at({ description: `its ${description}` });
    const callable = job.record.definition.instanceSupplier ?? callableOf(executable, receiver);
    if (returnsVoid(executable))
      throw new IllegalArgumentException('It returns nothing. Return the bean, or null for none.');
    const args = givenArgs ?? (yield* this.#arguments.resolve(job, executable));
    job.at({ description: `its ${description}`, kind: 'instantiation' });
    // A factory may answer differently each time.
    job.recipe?.spoil();
    const self = kind === 'static' || kind === 'instance' ? receiver : undefined;
    return (yield* this.parts.scheduler.call(self, callable, ...args)) ?? null;
  }

  #construct(beanClass: Class, args: readonly unknown[], job: BeanJob): unknown {
    try {
      return Reflect.construct(beanClass, args);
    } catch (error) {
      if (error instanceof TypeError && this.parts.processors.injectionMetadata(beanClass).members.length > 0)
        job.at({ description: 'its constructor, which runs before its fields are injected', kind: 'instantiation' });
      throw error;
    }
  }
}

export function callableOf({ kind, method, owner }: Executable, receiver: unknown): Callable {
  if (kind === 'supplier') {
    throw new IllegalArgumentException(
      'It has no class, factory method or supplier. Give it one, or mark it abstract.',
    );
  }
  if (method === undefined) {
    if (typeof receiver === 'function') return receiver as Callable;
    throw new BeanInstantiationException(
      'What it names is not a class or a function. Add a factory-method, or name another export.',
    );
  }
  // `constructor` leads to `Function`, and the `valueOf` that every class inherits gives the class itself.
  const isInherited = (): boolean => Reflect.get(Object(receiver), method) === Object.prototype.valueOf;
  if (method !== 'constructor' && hasMethod(receiver, method) && !isInherited()) return receiver[method]!;
  const members = isObject(receiver)
    ? Object.getOwnPropertyNames(kind === 'static' ? receiver : (Object.getPrototypeOf(receiver) ?? {}))
    : [];
  const mend =
    kind === 'static' && hasMethod(owner?.prototype, method)
      ? ' It is not static: make it so, or use factory-bean.'
      : didYouMean(method, members);
  throw new IllegalArgumentException(
    `${owner?.name ?? 'The factory'} has no ${kind === 'static' ? 'static ' : ''}method '${method}'.${mend}`,
  );
}

function returnsVoid(executable: Executable): boolean {
  const signatures = executable.signatures();
  const isVoid = (type: Type): boolean => type.kind === 'primitive' && type.name === 'void';
  return (
    !('kind' in signatures) && signatures.every((each) => 'returnType' in each && isVoid(awaitedType(each.returnType)))
  );
}
