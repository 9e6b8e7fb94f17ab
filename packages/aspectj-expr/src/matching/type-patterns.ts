import {
  type AnnotationPattern,
  hasWildcard,
  isAnyType,
  type NamePattern,
  type TypePattern,
} from '../syntax/syntax-tree.js';
import { parseTypePattern } from '../syntax/type-pattern-parser.js';
import { every, some } from './logic.js';
import { NameResolver } from './name-resolver.js';
import type { AnnotationInfo, Scope, TypeInfo } from './type-model.js';
import { compileQualifiedName } from './wildcards.js';

export type TypeTest = (type: TypeInfo) => boolean;

/** Turns a type pattern into a test of types, or throws `PointcutException`. */
export function compileTypePattern(text: string, scope: Scope): (type: TypeInfo) => boolean {
  return compileType(parseTypePattern(text), new NameResolver(text, scope));
}

export function compileType(pattern: TypePattern, names: NameResolver, role: 'type' | 'annotation' = 'type'): TypeTest {
  switch (pattern.kind) {
    case 'and':
    case 'or': {
      const tests = pattern.operands.map((operand) => compileType(operand, names, role));
      const quantifier = pattern.kind === 'and' ? every : some;
      return (type) => quantifier(tests, (test) => test(type));
    }
    case 'not': {
      const test = compileType(pattern.operand, names, role);
      return (type) => !test(type);
    }
    case 'annotated': {
      const isAnnotated = compileAnnotations(pattern.annotations, names);
      const test = compileType(pattern.type, names, role);
      return (type) => test(type) && isAnnotated(type);
    }
    case 'name':
      return compileName(pattern, names, role);
  }
}

export function compileAnnotations(
  patterns: readonly AnnotationPattern[],
  names: NameResolver,
): (element: { readonly annotations: readonly AnnotationInfo[] }) => boolean {
  const tests = patterns.map((pattern) => {
    const test = compileType(pattern.type, names, 'annotation');
    // As in AspectJ, only an exact name finds an annotation that is inherited.
    const findsInherited = isExactAnnotation(pattern);
    const fits = ({ type, inherited }: AnnotationInfo): boolean => (findsInherited || !inherited) && test(type);
    return { negated: pattern.negated, fits };
  });
  return (element) => tests.every(({ negated, fits }) => element.annotations.some(fits) !== negated);
}

export function isExactAnnotation({ type }: AnnotationPattern): boolean {
  return type.kind === 'name' && !hasWildcard(type.name);
}

export function compileTypeArguments({ typeArguments }: NamePattern, names: NameResolver): TypeTest {
  if (typeArguments.length === 0) return () => true;
  const tests = typeArguments.map((argument) => compileType(argument, names));
  return ({ typeArguments: actual }) =>
    actual.length === tests.length && tests.every((test, index) => test(actual[index]!));
}

function compileName(pattern: NamePattern, names: NameResolver, role: 'type' | 'annotation'): TypeTest {
  if (isAnyType(pattern)) return () => true;
  const hasName = hasWildcard(pattern.name) ? compileWildcard(pattern) : isExactly(names[role](pattern));
  const hasArguments = compileTypeArguments(pattern, names);
  const isIt: TypeTest = (type) => hasName(type) && hasArguments(type);
  const test: TypeTest = pattern.subtypes ? (type) => isIt(type) || type.supertypes.some(isIt) : isIt;
  if (pattern.dimensions === 0) return test;
  return (type) => {
    const element = elementOf(type, pattern.dimensions);
    return element !== undefined && test(element);
  };
}

function isExactly({ id }: TypeInfo): TypeTest {
  return (type) => type.id === id;
}

/** As in AspectJ, `*[]` has exactly one dimension, while the `*` of `shop.*` covers the brackets of `shop.Item[]`. */
function compileWildcard({ name, dimensions }: NamePattern): TypeTest {
  const test = compileQualifiedName(name);
  const hasName: TypeTest = name === '*' ? () => true : (type) => type.names.some(test);
  return dimensions === 0 ? hasName : (type) => type.kind !== 'array' && hasName(type);
}

export function elementOf(type: TypeInfo, dimensions: number): TypeInfo | undefined {
  let element: TypeInfo | undefined = type;
  for (let level = 0; level < dimensions && element; level++) {
    element = element.kind === 'array' ? element.typeArguments[0] : undefined;
  }
  return element;
}
