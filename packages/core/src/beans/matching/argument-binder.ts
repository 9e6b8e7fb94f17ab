import type { ClassPath } from '../../reflect/class-path.js';
import type { Class, ParameterDeclaration, Signature, Type, UnreadType } from '../../reflect/type-model.js';
import { formatType, isAssignable, isNullable, UNKNOWN, withoutNullish } from '../../reflect/type-relations.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { didYouMean } from '../../support/suggestion.js';
import type { ConstructorArgument } from '../definition/bean-definition.js';
import { BeanInstantiationException } from '../errors.js';
import type { DependencyDescriptor, DependencyHints, InjectionMetadata } from '../injection.js';
import type { Executable } from './executable.js';
import { isSimpleType } from './simple-types.js';

/** Where one parameter's value comes from. With neither an argument nor a dependency, it is left out. */
export interface Binding {
  readonly parameter: ParameterDeclaration;
  readonly description: string;
  readonly argument?: ConstructorArgument;
  readonly dependency?: DependencyDescriptor;
}

export interface BindingRequest {
  readonly executable: Executable;
  readonly args: readonly ConstructorArgument[];
  /** Whether parameters with no argument are autowired: all of them, or only the required ones. */
  readonly autowire: boolean | 'required';
  readonly metadata: InjectionMetadata;
  readonly classPath: ClassPath;
  /** Whether an argument suits a parameter with no conversion. */
  fits(argument: ConstructorArgument, type: Type): boolean;
  /** Whether autowiring would find what an overload needs. */
  canResolve?: ((dependency: DependencyDescriptor) => boolean) | undefined;
}

/** A parameter got no argument, where others did. */
export class MissingArgumentException extends IllegalArgumentException {}

/** Assigns a definition's arguments to parameters: by index, name, stated type, fit, and then in order. */
export function bindArguments(request: BindingRequest): Binding[] {
  const declared = request.executable.signatures();
  if ('kind' in declared) return bind(request, unreadSignature(request, declared));
  if (declared.length === 1) return bind(request, declared[0]!);
  const count = (signature: Signature): number => signature.parameters?.length ?? 0;
  // Autowiring prefers the longest overload that it can fill; given arguments, the one that they suit best.
  const direction = request.autowire === 'required' ? -1 : 1;
  const overloads = request.autowire ? declared.toSorted((a, b) => direction * (count(b) - count(a))) : declared;
  const failures: unknown[] = [];
  const candidates = overloads.flatMap((signature) => {
    try {
      return [bind(request, signature)];
    } catch (error) {
      failures.push(error);
      return [];
    }
  });
  if (candidates.length === 0) throw failures[0];
  const suits = ({ argument, parameter, dependency }: Binding): boolean =>
    argument ? request.fits(argument, parameter.type) : !dependency || (request.canResolve?.(dependency) ?? true);
  return (candidates.length > 1 && candidates.find((bindings) => bindings.every(suits))) || candidates[0]!;
}

function bind(request: BindingRequest, signature: Signature): Binding[] {
  const { executable, args, autowire } = request;
  const parameters = spreadRest(signature.parameters ?? [], request);
  const bound = args.length === 0 ? args : placeArguments(request, parameters);
  return parameters.map((parameter, index): Binding => {
    const description = `${executable.description} parameter ${parameter.name === undefined ? index : `'${parameter.name}'`}`;
    const argument = bound[index];
    if (argument) return { parameter, description, argument };
    const mayBeLeftOut = parameter.optional || parameter.rest;
    if (autowire === 'required' ? !mayBeLeftOut : autowire) {
      const dependency = dependencyOf(request, signature, index, description);
      if (!isOwnSetting(parameter, dependency)) return { parameter, description, dependency };
    }
    if (mayBeLeftOut) return { parameter, description };
    const Failure =
      args.length === 0 && executable.kind === 'constructor' ? BeanInstantiationException : MissingArgumentException;
    throw new Failure(`Nothing is given for ${description}. Add a <constructor-arg>, or set autowire="constructor".`);
  });
}

/** The argument of each parameter that gets one. Each pass fills what those before it have left. */
function placeArguments(
  request: BindingRequest,
  parameters: readonly ParameterDeclaration[],
): (ConstructorArgument | undefined)[] {
  const { args, autowire, classPath, fits } = request;
  const bound: (ConstructorArgument | undefined)[] = parameters.map(() => undefined);
  const unused = args.slice();
  const pass = (pick: (parameter: ParameterDeclaration, index: number) => number): void =>
    parameters.forEach((parameter, index) => {
      const position = bound[index] || unused.length === 0 ? -1 : pick(parameter, index);
      if (position >= 0) bound[index] = unused.splice(position, 1)[0];
    });
  for (const rule of args.every(isPlain) ? [] : MARKED_PLACES)
    pass((parameter, index) => unused.findIndex((argument) => rule(argument, parameter, index, classPath)));
  pass(({ type }) => {
    const fitting = unused.findIndex((argument) => isPlain(argument) && fits(argument, type));
    if (fitting >= 0) return fitting;
    // What needs converting goes in order, unless autowiring may be meant to fill this parameter.
    return !autowire || parameters.length === args.length || isSimpleType(type) ? unused.findIndex(isPlain) : -1;
  });
  if (unused.length > 0) throw surplusArgument(unused[0]!, parameters, request);
  return bound;
}

type Rule = (argument: ConstructorArgument, parameter: ParameterDeclaration, index: number, path: ClassPath) => boolean;

/** By index, by name, by the very type that is stated, and by one that it is assignable to. */
const MARKED_PLACES: readonly Rule[] = [
  (argument, parameter, index, classPath) =>
    argument.index === index && hasType(argument, parameter, classPath) && hasName(argument, parameter),
  (argument, parameter, _, classPath) =>
    argument.index === undefined &&
    argument.name !== undefined &&
    argument.name === parameter.name &&
    hasType(argument, parameter, classPath),
  (argument, parameter, _, classPath) => hasOnlyType(argument) && hasType(argument, parameter, classPath, true),
  (argument, parameter, _, classPath) => hasOnlyType(argument) && hasType(argument, parameter, classPath),
];

/** Whether an argument says nothing of the parameter that it is for. */
export function isPlain({ index, name, type }: ConstructorArgument): boolean {
  return index === undefined && name === undefined && type === undefined;
}

function hasOnlyType({ index, name, type }: ConstructorArgument): boolean {
  return index === undefined && name === undefined && type !== undefined;
}

function hasType(
  argument: ConstructorArgument,
  { type }: ParameterDeclaration,
  classPath: ClassPath,
  exactly = false,
): boolean {
  if (argument.type === undefined) return true;
  const [stated, wanted] = [classPath.findType(argument.type), withoutNullish(type)];
  if (wanted.kind === 'unread') return !exactly;
  if (!stated) return wanted.kind === 'reference' && wanted.declaration.name === argument.type;
  return isAssignable(stated, wanted) && (!exactly || (wanted.kind === 'unknown') === (stated.kind === 'unknown'));
}

/** `retries = 3` does not ask for whichever bean happens to be a number. */
function isOwnSetting({ optional, type }: ParameterDeclaration, dependency: DependencyDescriptor): boolean {
  const { value, beanName, qualifiers } = dependency;
  return optional && dependency.type === type && isSimpleType(type) && (value ?? beanName ?? qualifiers) === undefined;
}

function hasName({ name }: ConstructorArgument, parameter: ParameterDeclaration): boolean {
  return name === undefined || parameter.name === undefined || name === parameter.name;
}

/** A rest parameter takes one list, as Java's does, or any number of single arguments. */
function spreadRest(
  parameters: readonly ParameterDeclaration[],
  { args, fits }: BindingRequest,
): readonly ParameterDeclaration[] {
  const rest = parameters.at(-1);
  const extra = args.length - parameters.length + 1;
  if (!rest?.rest || extra < 1) return parameters;
  const list = { kind: 'array', element: UNKNOWN } as const;
  if (extra === 1 && args.some((each) => (each.name !== undefined && each.name === rest.name) || fits(each, list)))
    return parameters;
  const type = rest.type.kind === 'array' ? rest.type.element : rest.type;
  return [...parameters.slice(0, -1), ...Array.from({ length: extra }, () => ({ ...rest, type, rest: false }))];
}

/** Where no source tells, there are as many parameters as arguments or tokens, or as JavaScript counts. */
function unreadSignature({ executable, args, autowire, metadata }: BindingRequest, type: UnreadType): Signature {
  if (type.erased && args.length > 1 && args.some(({ index }) => index === undefined)) {
    throw new IllegalArgumentException(`Its parameters are needed to place the arguments. ${type.reason}`);
  }
  const wanted = autowire ? (metadata.parameterCounts.get(executable.method) ?? runtimeArity(executable)) : 0;
  const length = Math.max(wanted, args.length, ...args.map(({ index }) => Math.min((index ?? 0) + 1, MOST_PARAMETERS)));
  const parameter = { name: undefined, type, optional: !autowire, rest: false };
  return { parameters: Array.from({ length }, () => parameter), location: undefined };
}

const MOST_PARAMETERS = 256;

function runtimeArity({ kind, owner, method }: Executable): number {
  if (!owner) return 0;
  if (method !== undefined) {
    const member: unknown = Reflect.get(kind === 'static' ? owner : (owner.prototype as object), method);
    return typeof member === 'function' ? member.length : 0;
  }
  // A class with no constructor of its own passes its arguments on. A built-in base's are all optional.
  for (let type = owner; type.prototype && !isBuiltIn(type); type = Object.getPrototypeOf(type) as Class) {
    if (type.length > 0 || /\bconstructor\s*\(/.test(String(type))) return type.length;
  }
  return 0;
}

/** The modules whose classes are made to be extended. */
const NODE_BASE_MODULES = ['node:events', 'node:stream', 'node:net', 'node:http', 'node:https'];

/** A global such as `Map`, or a class of Node's such as `EventEmitter`. */
function isBuiltIn(c: Class): boolean {
  const isIn = (module: string): boolean => Reflect.get(process.getBuiltinModule(module)!, c.name) === c;
  return c.name in globalThis || (c.length > 0 && NODE_BASE_MODULES.some(isIn));
}

function dependencyOf(
  request: BindingRequest,
  signature: Signature,
  index: number,
  description: string,
): DependencyDescriptor {
  const { owner, method } = request.executable;
  const { name, type: declared, optional } = signature.parameters![index]!;
  const hints: DependencyHints = owner
    ? Object.assign(
        {},
        ...request.metadata.parameterHints.map((hint) => hint({ owner, method, index, type: declared })),
      )
    : {};
  return {
    ...hints,
    description,
    name,
    type: hints.type ? request.classPath.typeOf(hints.type) : declared,
    required: hints.required ?? !(optional || (declared.kind === 'union' && isNullable(declared))),
    emptyAllowed: !optional,
    location: signature.location,
  };
}

function surplusArgument(
  { index, name, type }: ConstructorArgument,
  parameters: readonly ParameterDeclaration[],
  { executable, args }: BindingRequest,
): IllegalArgumentException {
  const names = parameters.flatMap((parameter) => parameter.name ?? []);
  if (name !== undefined && names.length === 0 && parameters.length > 0) {
    return new IllegalArgumentException(
      `The argument named '${name}' cannot be placed: no source tells the parameters' names. Use index instead.`,
    );
  }
  const takes = `It takes (${parameters.map((each) => `${each.name ?? '_'}: ${formatType(each.type)}`).join(', ')}).`;
  const marks = Object.entries({ index, name, type }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}="${value}"`,
  );
  const problem =
    marks.length > 0
      ? `No parameter of the ${executable.description} matches the argument with ${marks.join(' ')}.`
      : `The ${executable.description} has no place for ${args.length === 1 ? 'the argument' : `all ${args.length} arguments`}.`;
  // With no more arguments than parameters, one that finds no place leaves a parameter empty.
  const Failure =
    args.length <= parameters.length && (index ?? 0) <= args.length
      ? MissingArgumentException
      : IllegalArgumentException;
  return new Failure(`${problem} ${takes}${name === undefined ? '' : didYouMean(name, names)}`);
}
