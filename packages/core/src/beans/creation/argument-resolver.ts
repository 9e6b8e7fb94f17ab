import type { ClassPath } from '../../reflect/class-path.js';
import type { ParameterDeclaration, Type } from '../../reflect/type-model.js';
import { isInstance, withoutNullish } from '../../reflect/type-relations.js';
import { orUndefined } from '../convert/choice-conversion.js';
import type { BeanDefinition, ConstructorArgument } from '../definition/bean-definition.js';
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

/** Gives the arguments of a constructor or factory method: those that are written, converted, and those to autowire. */
export class ArgumentResolver {
  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
    private readonly injector: Injector,
  ) {}

  *resolve(job: BeanJob, executable: Executable): Task<unknown[]> {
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
