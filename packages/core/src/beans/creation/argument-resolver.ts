import type { ClassPath } from '../../reflect/class-path.js';
import type { ParameterDeclaration, Type } from '../../reflect/type-model.js';
import { isInstance, withoutNullish } from '../../reflect/type-relations.js';
import { orUndefined } from '../convert/choice-conversion.js';
import type { BeanDefinition, ConstructorArgument } from '../definition/bean-definition.js';
import {
  bindArguments,
  type Binding,
  type BindingRequest,
  isPlain,
  MissingArgumentException,
} from '../matching/argument-binder.js';
import { autowireModeOf } from '../matching/autowired-properties.js';
import { type Executable, takesNothing } from '../matching/executable.js';
import { NO_METADATA, type PostProcessorList } from '../registry/post-processor-list.js';
import type { Step, Task } from '../scheduling/creation.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import type { Injector } from './injector.js';
import { forUntypedLibrary } from './library-values.js';
import { isOfPlainClass, referencedName, type ValueResolver } from './value-resolver.js';

type Wiring = Pick<BindingRequest, 'autowire' | 'metadata'>;

const BINDING: Step = { description: 'its arguments' };

/** Gives the arguments of a constructor or factory method: those that are written, converted, and those to autowire. */
export class ArgumentResolver {
  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
    private readonly injector: Injector,
  ) {}

  *resolve(job: BeanJob, executable: Executable): Task<unknown[]> {
    const { definition } = job.record;
    const wiring = wiringOf(definition, executable, this.parts.processors);
    if (!wiring) return [];
    const { constructorArgs } = definition;
    const values: unknown[] = constructorArgs.slice();
    const order = constructorArgs.every(isPlain) ? undefined : indexedFirst(constructorArgs);
    for (let turn = 0; turn < constructorArgs.length; turn++) {
      const position = order ? order[turn]! : turn;
      const argument = constructorArgs[position]!;
      values[position] = this.values.finishedBean(argument.value, job);
      if (values[position] !== undefined) continue;
      job.at(argumentStep(executable, argument, position));
      values[position] = yield* this.values.resolve(argument.value, job);
    }
    job.at(BINDING);
    return !order && areReadyToPass(values, executable) ? values : yield* this.#bind(job, executable, wiring, values);
  }

  /** Gives each parameter its written value, converted, or what autowiring finds. */
  *#bind(
    job: BeanJob,
    executable: Executable,
    { autowire, metadata }: Wiring,
    values: readonly unknown[],
  ): Task<unknown[]> {
    const { classPath } = this.parts;
    const { constructorArgs } = job.record.definition;
    const signatures = autowire ? executable.signatures() : [];
    const canResolve = 'length' in signatures && signatures.length > 1 ? yield* this.injector.probe(job) : undefined;
    const valueOf = (argument: ConstructorArgument): unknown => values[constructorArgs.indexOf(argument)];
    const fits = (argument: ConstructorArgument, type: Type): boolean => valueFits(valueOf(argument), type);
    const request = { executable, args: constructorArgs, autowire, metadata, classPath, fits, canResolve };
    const args: unknown[] = [];
    for (const binding of bindingsOf(request, job)) {
      const given = binding.argument && valueOf(binding.argument);
      const value = isOfPlainClass(given, binding.parameter.type) ? given : yield* this.#valueOf(binding, given, job);
      if (binding.parameter.rest) args.push(...((value ?? []) as unknown[]));
      else args.push(value);
    }
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    return args;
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

/** The positions of the arguments, in the order in which Spring resolves them. */
function indexedFirst(args: readonly ConstructorArgument[]): number[] {
  const rank = (position: number): number => (args[position]!.index === undefined ? 1 : 0);
  return [...args.keys()].sort((a, b) => rank(a) - rank(b));
}

function argumentStep({ description }: Executable, argument: ConstructorArgument, position: number): Step {
  const label = argument.name === undefined ? (argument.index ?? position) : `'${argument.name}'`;
  return { description: `${description} argument ${label}`, wants: referencedName(argument.value) };
}

/** Whether there is an instance of each parameter's very class, in order. Binding would then change nothing. */
function areReadyToPass(values: readonly unknown[], executable: Executable): boolean {
  const signatures = executable.signatures();
  const parameters = 'length' in signatures && signatures.length === 1 ? signatures[0]!.parameters : undefined;
  return (
    parameters?.length === values.length &&
    parameters.every(({ type, rest }, position) => !rest && isOfPlainClass(values[position], type))
  );
}

function bindingsOf(request: BindingRequest, job: BeanJob): Binding[] {
  job.at(BINDING);
  try {
    return bindArguments(request);
  } catch (error) {
    if (error instanceof MissingArgumentException) job.at({ ...BINDING, kind: 'autowiring' });
    throw error;
  }
}

/** How an executable's parameters are filled. Undefined where there is nothing to fill, and so no source to read. */
export function wiringOf(
  definition: BeanDefinition,
  { kind, owner }: Executable,
  processors: PostProcessorList,
): Wiring | undefined {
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
