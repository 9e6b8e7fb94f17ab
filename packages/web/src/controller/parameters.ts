import {
  type AliasUse,
  type Annotation,
  declarationOf,
  didYouMean,
  IllegalArgumentException,
  isNullable,
  parameterAnnotationsOf,
  type ParameterDeclaration,
  type Type,
  UNKNOWN,
  withoutNullish,
} from '@vernal/core';
import { admitsUndefined } from '../convert/shape.js';
import { isScalar } from '../convert/text-readers.js';
import {
  CookieValue,
  type NamedValueAttributes,
  PathVariable,
  RequestBody,
  RequestHeader,
  RequestParam,
} from './binding-annotations.js';
import type { MappedMethod } from './route.js';

export type Source = 'path' | 'query' | 'header' | 'cookie' | 'body';

/** Where a parameter's value comes from, and what it is to be. */
export interface Binding {
  readonly source: Source;
  /** Undefined for a destructuring pattern. */
  readonly name: string | undefined;
  readonly type: Type;
  readonly required: boolean;
  readonly defaultValue: string | undefined;
  /** What the handler gets if the value is left out. `undefined` lets the parameter's default apply. */
  readonly absent: null | undefined;
}

type Mark = NamedValueAttributes & { readonly source: Source };

const SOURCES = new Map([
  [PathVariable, 'path'],
  [RequestParam, 'query'],
  [RequestHeader, 'header'],
  [CookieValue, 'cookie'],
  [RequestBody, 'body'],
] as [Annotation, Source][]);

const METHODS_WITH_BODY = new Set(['POST', 'PUT', 'PATCH']);

/** Works a binding out from a parameter's decorator or marker type, or else from its name and type. */
export function bindingOf(handler: MappedMethod, parameters: readonly ParameterDeclaration[], index: number): Binding {
  const parameter = parameters[index]!;
  if (parameter.rest) throw new IllegalArgumentException('A rest parameter cannot be bound. Make it an array.');
  const marks = [...decoratorMarks(handler, index), ...typeMarks(parameter.type)];
  if (new Set(marks.map(({ source }) => source)).size > 1)
    throw new IllegalArgumentException(`It is marked as ${marks.map(({ source }) => source).join(' and as ')}.`);
  const mark = marks[0] ?? { source: impliedSource(handler, parameter, parameters) };
  const isOptional = parameter.optional || admitsUndefined(parameter.type);
  const binding: Binding = {
    source: mark.source,
    name: mark.name ?? (mark.source === 'header' ? headerName(parameter.name) : parameter.name),
    type: isUntyped(handler, parameter.type) ? UNKNOWN : parameter.type,
    required: mark.required ?? !(isOptional || isNullable(parameter.type)),
    defaultValue: mark.defaultValue,
    absent: !isOptional && isNullable(parameter.type) ? null : undefined,
  };
  if (binding.source === 'path') checkPathVariable(handler, binding);
  return binding;
}

function decoratorMarks({ beanType, member }: MappedMethod, index: number): Mark[] {
  const own = parameterAnnotationsOf(beanType, member.name, index);
  const uses = own.length > 0 ? own : parameterAnnotationsOf(member.declaringClass, member.name, index);
  return uses.flatMap(({ annotation, attributes }) => {
    const source = SOURCES.get(annotation);
    return source ? [{ ...attributes, source }] : [];
  });
}

function typeMarks(type: Type): Mark[] {
  const parts = [type, ...(type.kind === 'union' ? type.members : [])];
  return parts.flatMap(({ aliases = [] }) => aliases).flatMap(markOfAlias);
}

function markOfAlias({ name, packageName, typeArguments: [, given] }: AliasUse): Mark[] {
  const source = [...SOURCES].find(([annotation]) => annotation.annotationName === name)?.[1];
  if (packageName !== '@vernal/web' || source === undefined) return [];
  return [{ source, ...(given?.kind === 'literal' && { name: String(given.value) }) }];
}

function impliedSource(
  handler: MappedMethod,
  { name, type }: ParameterDeclaration,
  all: readonly ParameterDeclaration[],
): Source {
  const variables = variablesOf(handler);
  if (name !== undefined && variables.includes(name)) return 'path';
  if (type.kind === 'unread') {
    const mend = "Write its type, or mark it, as in RequestParam()(Orders.prototype, 'list', 0).";
    throw new IllegalArgumentException(
      isUntyped(handler, type) ? `It has no type, and is not in the path. ${mend}` : type.reason,
    );
  }
  if (isScalar(type)) {
    const unbound = variables.filter((variable) => !all.some((each) => each.name === variable));
    const suggestion = didYouMean(name ?? '', unbound);
    if (!suggestion) return 'query';
    throw new IllegalArgumentException(
      `The path has no such variable.${suggestion} If it is from the query, declare it as RequestParam<T>.`,
    );
  }
  if (handler.routes.some(({ method }) => METHODS_WITH_BODY.has(method))) return 'body';
  if (withoutNullish(type).kind !== 'unknown' && handler.routes.every(({ method }) => method !== '')) return 'query';
  throw new IllegalArgumentException('Say where it comes from: declare it as RequestBody<T> or RequestParam<T>.');
}

function checkPathVariable(handler: MappedMethod, { name = '', required, defaultValue }: Binding): void {
  const lacking = handler.routes.filter(({ pattern }) => !pattern.variables.includes(name));
  if (lacking.length === 0) return;
  const isInOthers = lacking.length < handler.routes.length;
  if (isInOthers && (!required || defaultValue !== undefined)) return;
  const mend = isInOthers ? ' Make the parameter optional.' : didYouMean(name, variablesOf(handler));
  throw new IllegalArgumentException(`The path '${lacking[0]!.pattern.text}' has no variable '${name}'.${mend}`);
}

function variablesOf(handler: MappedMethod): string[] {
  return handler.routes.flatMap(({ pattern }) => pattern.variables);
}

/** Plain JavaScript never had a type, so none is lost. Anywhere else, a type that is not known stops start-up. */
function isUntyped({ member }: MappedMethod, type: Type): boolean {
  return type.kind === 'unread' && declarationOf(member.declaringClass).unread?.erased === false;
}

/** `userAgent` and `xRequestID` stand for `user-agent` and `x-request-id`. */
function headerName(name: string | undefined): string | undefined {
  return name?.replaceAll(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_/g, '-').toLowerCase();
}
