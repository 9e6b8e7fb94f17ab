import type { DependencyHints, ParameterSite } from '../../beans/injection.js';
import { type AnnotationUse, getAnnotation, parameterAnnotationsOf } from '../../reflect/annotations.js';
import type { ClassPath } from '../../reflect/class-path.js';
import { isInUse } from '../../reflect/create-annotation.js';
import { lineageOf } from '../../reflect/runtime/classes.js';
import type { AliasUse, Class, Type } from '../../reflect/type-model.js';
import { type BeanType, TypeToken } from '../../reflect/type-token.js';
import { IllegalArgumentException } from '../../support/errors.js';
import {
  Autowired,
  Inject,
  type InjectionToken,
  Lazy,
  type ParameterAttributes,
  type ParameterToken,
  Value,
} from '../injection-annotations.js';
import { qualifiersIn, toQualifier } from './qualifiers.js';

// There are three ways to say the same about an injection point: marks in its type, decorators, and `@Inject` tokens.

const NO_HINTS: DependencyHints = {};

/** All that is said about a parameter of a constructor or a method. */
export function hintsOfParameter({ owner, method, index, type }: ParameterSite, classPath: ClassPath): DependencyHints {
  const decorated = hintsOfAnnotations(parameterAnnotationsOf(owner, method, index), classPath);
  const token = parameterTokensOf(owner, method)?.[index];
  return combineHints(combineHints(hintsOfType(type), decorated), hintsOfToken(token, classPath));
}

/** What `@Inject` lists for a method, or for the constructor if `method` is undefined. */
export function parameterTokensOf(owner: Class, method: string | undefined): readonly ParameterToken[] | undefined {
  if (!isInUse(Inject)) return undefined;
  if (method !== undefined) return getAnnotation(Inject, owner, method)?.value;
  for (const each of lineageOf(owner)) {
    const tokens = getAnnotation(Inject, each)?.value;
    // A class with parameters of its own does not inherit its superclass's constructor.
    if (tokens !== undefined || each.length > 0) return tokens;
  }
  return undefined;
}

/** What `Qualified<T, 'name'>`, `Value<T, 'text'>` and `Lazy<T>` say. */
export function hintsOfType(type: Type): DependencyHints {
  let hints = NO_HINTS;
  for (const mark of type.aliases ?? []) {
    if (mark.packageName !== '@vernal/core') continue;
    if (mark.name === 'Qualified') hints = combineHints(hints, { qualifiers: [toQualifier(textOf(mark))] });
    else if (mark.name === 'Value') hints = combineHints({ value: textOf(mark) }, hints);
    else if (mark.name === 'Lazy') hints = combineHints(hints, { lazy: true });
  }
  // `Qualified<Pool, 'a'> | undefined` and `Qualified<Rule, 'a'>[]` mean what they seem to.
  for (const inner of typesWithin(type)) hints = combineHints(hintsOfType(inner), hints);
  return hints;
}

export function hintsOfAnnotations(annotations: readonly AnnotationUse[], classPath: ClassPath): DependencyHints {
  if (annotations.length === 0) return NO_HINTS;
  const find = (wanted: unknown): object | undefined =>
    annotations.find((use) => use.annotation === wanted)?.attributes;
  const attributes: ParameterAttributes = {
    ...find(Autowired),
    value: (find(Value) as { value: string } | undefined)?.value,
    lazy: (find(Lazy) as { value: boolean } | undefined)?.value,
  };
  return combineHints(hintsOfToken(attributes, classPath), { qualifiers: qualifiersIn(annotations) });
}

/** Both sets of hints. Qualifiers add up; otherwise the second wins. */
export function combineHints(first: DependencyHints, second: DependencyHints): DependencyHints {
  if (first === NO_HINTS) return second;
  if (second === NO_HINTS) return first;
  const qualifiers = [...(first.qualifiers ?? []), ...(second.qualifiers ?? [])];
  return withoutUndefined({ ...first, ...second, qualifiers: qualifiers.length > 0 ? qualifiers : undefined });
}

function hintsOfToken(token: ParameterToken, classPath: ClassPath): DependencyHints {
  if (token === undefined) return NO_HINTS;
  if (typeof token === 'string') return { beanName: token };
  if (isBeanType(token) || Array.isArray(token)) return { type: typeOfToken(token as InjectionToken, classPath) };
  const { type, name, required, qualifier, value, lazy } = token as ParameterAttributes;
  return withoutUndefined({
    type: type === undefined ? undefined : typeOfToken(type, classPath),
    beanName: name,
    qualifiers: qualifier === undefined ? undefined : [toQualifier(qualifier)],
    required,
    value,
    lazy,
  });
}

function typeOfToken(token: InjectionToken, classPath: ClassPath): Type {
  if (isBeanType(token)) return classPath.typeOf(token);
  if (Array.isArray(token) && token.length === 1) return { kind: 'array', element: typeOfToken(token[0], classPath) };
  throw new IllegalArgumentException(
    typeof token === 'string'
      ? `'${token}' is not a type. To inject a bean by its name, write @Autowired({ name: '${token}' }).`
      : 'A token is a class, a typeToken(), or one of them alone in an array. In an import cycle, use a typeToken().',
  );
}

function isBeanType(value: unknown): value is BeanType {
  return typeof value === 'function' || value instanceof TypeToken;
}

function typesWithin(type: Type): readonly Type[] {
  if (type.kind === 'union') return type.members;
  if (type.kind === 'array') return [type.element];
  if (type.kind !== 'reference' || type.typeArguments.length === 0) return [];
  const { global, packageName } = type.declaration;
  return global || packageName === '@vernal/core' ? type.typeArguments.slice(-1) : [];
}

function textOf({ name, typeArguments: [, text] }: AliasUse): string {
  if (text?.kind === 'literal' && typeof text.value === 'string') return text.value;
  throw new IllegalArgumentException(`The second argument of ${name}<T, '…'> must be written as one quoted string.`);
}

function withoutUndefined(hints: DependencyHints): DependencyHints {
  return Object.fromEntries(Object.entries(hints).filter(([, value]) => value !== undefined));
}
