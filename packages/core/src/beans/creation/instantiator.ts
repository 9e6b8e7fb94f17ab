import type { ClassPath } from '../../reflect/class-path.js';
import type { Class, ParameterDeclaration, Type } from '../../reflect/type-model.js';
import { awaitedType, isInstance, withoutNullish } from '../../reflect/type-relations.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { didYouMean } from '../../support/suggestion.js';
import { hasMethod, isObject } from '../callbacks.js';
import { orUndefined } from '../convert/choice-conversion.js';
import type { BeanDefinition, ConstructorArgument } from '../definition/bean-definition.js';
import { BeanDefinitionStoreException, BeanInstantiationException, describeBean } from '../errors.js';
import {
  bindArguments,
  type Binding,
  type BindingRequest,
  MissingArgumentException,
} from '../matching/argument-binder.js';
import { autowireModeOf } from '../matching/autowired-properties.js';
import { type Executable, takesNothing } from '../matching/executable.js';
import { NO_METADATA, type PostProcessorList } from '../registry/post-processor-list.js';
import type { Task } from '../scheduling/creation.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import type { Injector } from './injector.js';
import { forUntypedLibrary } from './library-values.js';
import { isOfPlainClass, referencedName, type ValueResolver } from './value-resolver.js';

type Callable = (...args: never[]) => unknown;

/** Stand for values, as in `class="java.lang.String"`. With `new` they would give a wrapper, or an array in an array. */
export const VALUE_CLASSES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Array, 'unknown[]'],
]);

/** Makes the raw instance: by constructor, factory method or supplier, with its arguments. */
export class Instantiator {
  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
    private readonly injector: Injector,
  ) {}

  *instantiate(job: BeanJob, givenArgs: readonly unknown[] | undefined): Task<unknown> {
    const { classPath, predictor, scheduler } = this.parts;
    const { factoryBean, instanceSupplier } = job.record.definition;
    if (factoryBean === job.name) {
      const { location } = job.record;
      job.at(undefined);
      throw new BeanDefinitionStoreException(
        `The ${describeBean(job.name, location)} is its own factory-bean. Name another bean.`,
        { location },
      );
    }
    job.at({ description: 'its factory bean', wants: factoryBean });
    const receiver =
      factoryBean === undefined ? job.record.beanClass(classPath) : yield* this.values.bean(factoryBean, job);
    const executable = predictor.executableOf(job.record);
    const { kind, description, owner } = executable;
    job.at({ description: `its ${description}` });
    const callable = instanceSupplier ?? callableOf(executable, receiver);
    if (kind !== 'constructor' && returnsVoid(executable))
      throw new IllegalArgumentException('It returns nothing. Return the bean, or null for none.');
    const args = givenArgs ?? (yield* this.#arguments(job, executable));

    job.at({ description: `its ${description}`, kind: 'instantiation' });
    if (kind === 'constructor' && VALUE_CLASSES.has(owner)) {
      job.recipe?.spoil();
      if (owner === Array) return isObject(args[0]) ? Array.from(args[0] as Iterable<unknown>) : [];
      return yield* this.values.convert(args[0] ?? '', classPath.findType(VALUE_CLASSES.get(owner)!)!, job.name);
    }
    if (kind === 'constructor') {
      job.did({ kind: 'construct', beanClass: owner! }, ...args);
      return this.#construct(owner!, args, job);
    }
    // A factory may answer differently each time.
    job.recipe?.spoil();
    const made = yield* scheduler.call(
      kind === 'static' || kind === 'instance' ? receiver : undefined,
      callable,
      ...args,
    );
    return made ?? null;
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

  *#arguments(job: BeanJob, executable: Executable): Task<unknown[]> {
    const { classPath, processors } = this.parts;
    const { constructorArgs } = job.record.definition;
    const wiring = wiringOf(job.record.definition, executable, processors);
    if (!wiring) return [];
    const { autowire, metadata } = wiring;

    const resolved = new Map<ConstructorArgument, unknown>();
    for (const argument of indexedFirst(constructorArgs)) {
      const label =
        argument.name === undefined ? (argument.index ?? constructorArgs.indexOf(argument)) : `'${argument.name}'`;
      job.at({ description: `${executable.description} argument ${label}`, wants: referencedName(argument.value) });
      resolved.set(argument, yield* this.values.resolve(argument.value, job));
    }

    const signatures = autowire ? executable.signatures() : [];
    const canResolve = 'length' in signatures && signatures.length > 1 ? yield* this.injector.probe(job) : undefined;
    const args: unknown[] = [];
    const fits = (argument: ConstructorArgument, type: Type): boolean => valueFits(resolved.get(argument), type);
    for (const binding of this.#bind(job, () =>
      bindArguments({ executable, args: constructorArgs, autowire, metadata, classPath, fits, canResolve }),
    )) {
      const given = binding.argument && resolved.get(binding.argument);
      const value = isOfPlainClass(given, binding.parameter.type) ? given : yield* this.#valueOf(binding, given, job);
      if (binding.parameter.rest) args.push(...((value ?? []) as unknown[]));
      else args.push(value);
    }
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    return args;
  }

  #bind(job: BeanJob, bind: () => Binding[]): Binding[] {
    job.at({ description: 'its arguments' });
    try {
      return bind();
    } catch (error) {
      if (error instanceof MissingArgumentException) job.at({ description: 'its arguments', kind: 'autowiring' });
      throw error;
    }
  }

  *#valueOf({ parameter, description, argument, dependency }: Binding, value: unknown, job: BeanJob): Task<unknown> {
    if (dependency) {
      const found = yield* this.injector.resolve(dependency, job);
      return found === undefined && !parameter.optional && takesOnlyNull(parameter.type) ? null : found;
    }
    if (!argument) return undefined;
    job.at({ description, kind: 'argument' });
    const type = argumentType(parameter, argument, value, this.parts.classPath);
    const given = forUntypedLibrary(
      { written: argument.value, value, place: description },
      type,
      job.record,
      this.parts,
    );
    return yield* this.values.convert(given, type, parameter.name);
  }
}

function indexedFirst(args: readonly ConstructorArgument[]): readonly ConstructorArgument[] {
  const indexed = args.filter(({ index }) => index !== undefined);
  return indexed.length === 0 ? args : [...indexed, ...args.filter(({ index }) => index === undefined)];
}

/** How an executable's parameters are filled. Undefined where there is nothing to fill, and so no source to read. */
export function wiringOf(
  definition: BeanDefinition,
  { kind, owner }: Executable,
  processors: PostProcessorList,
): Pick<BindingRequest, 'autowire' | 'metadata'> | undefined {
  const metadata = owner ? processors.injectionMetadata(owner) : NO_METADATA;
  const isConstructor = kind === 'constructor';
  const autowire =
    autowireModeOf(definition, owner) === 'constructor' || (isConstructor && metadata.autowireConstructor);
  const isIdle = definition.constructorArgs.length === 0 && !autowire && isConstructor && takesNothing(owner!);
  return isIdle ? undefined : { autowire, metadata };
}

/** What the value of an argument is converted to. */
export function argumentType(
  { type, optional }: ParameterDeclaration,
  argument: ConstructorArgument,
  value: unknown,
  classPath: ClassPath,
): Type {
  const isUntyped = type.kind === 'unknown' || type.kind === 'unread';
  const stated = isUntyped && argument.type !== undefined ? classPath.findType(argument.type) : undefined;
  return stated ?? (optional ? orUndefined(type, value) : type);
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

export function valueFits(value: unknown, type: Type): boolean {
  if (type.kind === 'unread') return true;
  const required = withoutNullish(type);
  if (value != null)
    return isInstance(value, required.kind === 'array' ? { ...required, element: { kind: 'unknown' } } : required);
  return required !== type || required.kind !== 'primitive' || required.name === 'string';
}

export function takesOnlyNull(type: Type): boolean {
  const has = (name: string): boolean =>
    type.kind === 'union' && type.members.some((each) => each.kind === 'primitive' && each.name === name);
  return has('null') && !has('undefined');
}
