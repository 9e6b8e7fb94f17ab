import { ALWAYS, type Match, matchAll, type Matcher, matchIf } from './match.js';
import type { Operand, RequiredType } from './operands.js';
import { type Call, isSubtype, type ParameterInfo, type Scope, type TypeInfo } from './type-model.js';
import { elementOf } from './type-patterns.js';

/** One argument of the calls of a method. */
interface Argument {
  /** Undefined where nothing is declared. */
  readonly parameter: ParameterInfo | undefined;
  readonly valueIn: (call: Call) => unknown;
}

/** `args(...)`: the declared types settle what they can, and the values the rest. */
export function compileArgs(operands: readonly (Operand<RequiredType> | '..')[]): Matcher {
  return compilePositions(operands, ({ required, bindTo }, { parameter, valueIn }) => {
    const undecided: RequiredType[] = [];
    for (const requirement of required) {
      const verdict = judgeDeclaration(parameter, requirement);
      if (verdict === false) return undefined;
      if (verdict === undefined) undecided.push(requirement);
    }
    const test = (call: Call): boolean => undecided.every((requirement) => hasType(valueIn(call), requirement));
    return matchIf(undecided.length === 0 || test, bindTo, valueIn);
  });
}

/** `@args(...)`: the classes of the values must carry the annotations. */
export function compileAnnotatedArgs(operands: readonly (Operand<TypeInfo> | '..')[], scope: Scope): Matcher {
  return compilePositions(operands, ({ required, bindTo }, { parameter, valueIn }) => {
    if (required.length === 0) return ALWAYS;
    if (parameter && ['primitive', 'array'].includes(parameter.type.kind)) return undefined;
    const find = (call: Call, { id }: TypeInfo): { value: unknown } | undefined =>
      scope.typeOf?.(valueIn(call))?.annotations.find(({ type }) => type.id === id);
    const test = (call: Call): boolean => required.every((annotation) => find(call, annotation));
    return matchIf(test, bindTo, (call) => find(call, required[0]!)?.value);
  });
}

/** Pairs the operands before `..` with the first arguments, and those after it with the last. */
function compilePositions<T>(
  operands: readonly (Operand<T> | '..')[],
  matchOne: (operand: Operand<T>, argument: Argument) => Match | undefined,
): Matcher {
  const gap = operands.indexOf('..');
  const positions = operands.flatMap((operand, index) =>
    operand === '..' ? [] : { operand, offset: gap >= 0 && index > gap ? index - operands.length : index },
  );
  const hasArity = (count: number): boolean => (gap < 0 ? count === positions.length : count >= positions.length);
  const matchesAnyCall = gap >= 0 && positions.length === 0;
  return {
    binds: positions.flatMap(({ operand }) => operand.bindTo ?? []),
    matchClass: () => matchesAnyCall || undefined,
    matchMethod(_subject, method) {
      if (matchesAnyCall) return ALWAYS;
      const { parameters } = method;
      const arity = matchIf(parameters ? hasArity(parameters.length) : (call) => hasArity(call.args.length));
      const values =
        arity && matchAll(positions, ({ operand, offset }) => matchOne(operand, argumentAt(offset, parameters)));
      return matchAll([arity, values], (match) => match);
    },
  };
}

/** A negative offset counts from the end. A rest parameter is one argument: an array. */
function argumentAt(offset: number, parameters: readonly ParameterInfo[] | undefined): Argument {
  if (!parameters) return { parameter: undefined, valueIn: (call) => call.args.at(offset) };
  const index = offset < 0 ? parameters.length + offset : offset;
  const parameter = parameters[index]!;
  return { parameter, valueIn: parameter.rest ? (call) => call.args.slice(index) : (call) => call.args[index] };
}

/** Whether every value of the parameter has the required type, or none has; undefined if some may. */
function judgeDeclaration(parameter: ParameterInfo | undefined, required: RequiredType): boolean | undefined {
  const { type, dimensions, hasTypeArguments } = required;
  if (type.kind === 'any' && dimensions === 0) return true;
  const declared = parameter?.type;
  if (!declared || declared.kind === 'any') return undefined;
  const element = elementOf(declared, dimensions);
  if (element && element.kind !== 'any' && isSubtype(element, type)) {
    return (
      !hasTypeArguments || [element, ...element.supertypes].some((it) => it.id === type.id && hasTypeArguments(it))
    );
  }
  if (declared.kind === 'other') return undefined;
  // An array does not carry its element type, so where one is declared, that is all there is to know.
  if (dimensions > 0) return element?.kind === 'any' && type.kind === 'any';
  return mayOverlap(declared, type) ? undefined : false;
}

function mayOverlap(declared: TypeInfo, required: TypeInfo): boolean {
  if (required.kind === 'other' || isSubtype(required, declared)) return true;
  const kinds = [declared.kind, required.kind];
  return kinds.includes('interface') && kinds.every((kind) => kind === 'interface' || kind === 'class');
}

export function hasType(value: unknown, { type, dimensions }: RequiredType): boolean {
  if (dimensions === 0) return type.isInstance(value);
  return Array.isArray(value) && value.every((element) => hasType(element, { type, dimensions: dimensions - 1 }));
}
