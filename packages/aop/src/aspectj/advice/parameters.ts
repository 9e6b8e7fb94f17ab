// Decides what each parameter of an advice method, or of a named pointcut, is given.

import { type Formal, parsePointcut, type PointcutNode, type Scope } from '@vernal/aspectj-expr';
import {
  annotationOfType,
  didYouMean,
  IllegalArgumentException,
  isLibraryType,
  type ParameterDeclaration,
  type Type,
  UNKNOWN,
} from '@vernal/core';
import { at } from '../pointcut-errors.js';
import type { TypeModel } from '../types/type-model.js';
import type { AspectMethod } from './aspect-method.js';
import { JoinPoint, ProceedingJoinPoint } from './join-point.js';

export interface BindingRequest {
  readonly expression: string;
  /** Takes the place of the declared names. It may leave out a leading join point. */
  readonly argNames?: string | readonly string[] | undefined;
  /** The name in `returning` or `throwing`. */
  readonly outcome?: string | undefined;
}

export interface BoundParameters {
  /** Whether the first parameter is the join point, and if so whether it is declared as one that can proceed. */
  readonly joinPoint: 'none' | 'plain' | 'proceeding';
  /** The names of the others, in order. */
  readonly names: readonly string[];
  /** Those that the expression must bind. */
  readonly formals: readonly Formal[];
  readonly outcomeType: Type;
}

type Parameter = Pick<ParameterDeclaration, 'name' | 'type'>;

export function bindParameters(
  method: AspectMethod,
  request: BindingRequest,
  scope: Scope & { readonly model: TypeModel },
): BoundParameters {
  const fail = (problem: string): never => {
    throw new IllegalArgumentException(`${method}${at(method.source)} ${problem}`);
  };
  const { argNames, outcome } = request;
  const given = typeof argNames === 'string' ? (argNames.match(/[^,\s]+/g) ?? undefined) : argNames;
  const variables = (): string[] => [
    ...new Set([
      ...operandsOf(parsePointcut(request.expression)).filter(
        (name) => !scope.findType(name) && !scope.findAnnotation?.(name),
      ),
      ...(outcome === undefined ? [] : [outcome]),
    ]),
  ];

  const all = method.declaration?.parameters ?? undeclaredParameters(method, given ?? variables());
  const joinPoint = joinPointOf(all, given, variables);
  const parameters = all.slice(joinPoint === 'none' ? 0 : 1);
  if (parameters.some(({ type }) => isJoinPoint(type))) fail('must take its join point as the first parameter.');
  if (given && given.length !== all.length && given.length !== parameters.length) {
    fail(`has ${all.length} parameters, but its argument names are ${given.join(', ')}.`);
  }
  const names =
    given?.slice(given.length - parameters.length) ??
    namesOf(parameters, variables) ??
    fail("does not show its parameters' names. List them in argNames (arg-names in XML).");
  // As in Spring, advice with nothing to bind may ignore its outcome.
  if (outcome !== undefined && names.length > 0 && !names.includes(outcome)) {
    fail(`has no parameter '${outcome}' to take its result or its error.${didYouMean(outcome, names)}`);
  }

  const types = parameters.map(({ type }, index) =>
    type.kind === 'unread' && type.erased
      ? fail(`needs the type of its parameter '${names[index]}'. ${type.reason}`)
      : type,
  );
  const formals = names.flatMap((name, index) => (name === outcome ? [] : formalOf(name, types[index]!, scope.model)));
  return { joinPoint, names, formals, outcomeType: types[names.indexOf(outcome ?? '')] ?? UNKNOWN };
}

function undeclaredParameters(method: AspectMethod, bound: readonly string[]): Parameter[] {
  const declared = method.declaration?.returnType;
  const type = declared?.kind === 'unread' ? declared : UNKNOWN;
  const length = method.length ?? bound.length + 1;
  return Array.from({ length: Math.max(length, bound.length) }, () => ({ name: undefined, type }));
}

/** A first parameter with no type to go by is the join point if nothing else is meant for it. */
function joinPointOf(
  parameters: readonly Parameter[],
  given: readonly string[] | undefined,
  variables: () => string[],
): BoundParameters['joinPoint'] {
  const [first] = parameters;
  if (!first) return 'none';
  if (isJoinPoint(first.type)) return isLibraryType(first.type, ProceedingJoinPoint) ? 'proceeding' : 'plain';
  if (first.type.kind !== 'unread' && first.type.kind !== 'unknown') return 'none';
  if (given && given.length < parameters.length) return 'plain';
  const name = given?.[0] ?? first.name;
  const bound = variables();
  return bound.length < parameters.length && !bound.includes(name ?? '') ? 'plain' : 'none';
}

function isJoinPoint(type: Type): boolean {
  return isLibraryType(type, JoinPoint) || isLibraryType(type, ProceedingJoinPoint);
}

/** A single parameter with no name, such as a destructured one, takes the one name that is left over. */
function namesOf(parameters: readonly Parameter[], variables: () => string[]): string[] | undefined {
  const names = parameters.map(({ name }) => name);
  const unnamed = names.filter((name) => name === undefined).length;
  const spare = unnamed === 0 ? [] : variables().filter((name) => !names.includes(name));
  return unnamed <= 1 && spare.length === unnamed ? names.map((name) => name ?? spare[0]!) : undefined;
}

/** The simple names that stand where a parameter's can. */
function operandsOf(node: PointcutNode): string[] {
  const children = 'operands' in node ? node.operands : 'operand' in node ? [node.operand] : [];
  return children.flatMap((child) => {
    if (child === '..') return [];
    if (child.kind !== 'name') return operandsOf(child);
    return /[.*#]/.test(child.name) ? [] : [child.name];
  });
}

function formalOf(name: string, type: Type, model: TypeModel): Formal {
  return {
    name,
    type: model.ofTypeOrAny(type),
    get annotation() {
      const annotation = annotationOfType(type);
      return annotation && model.ofAnnotation(annotation);
    },
  };
}
