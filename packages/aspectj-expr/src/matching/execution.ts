import { isAnyType, type MethodPattern, type ParameterPattern, type TypePattern } from '../syntax/syntax-tree.js';
import { every, some } from './logic.js';
import { type Matcher, matchIf } from './match.js';
import type { NameResolver } from './name-resolver.js';
import type { MethodInfo, ParameterInfo, SignatureInfo, TypeInfo } from './type-model.js';
import { compileAnnotations, compileType, elementOf, isExactAnnotation } from './type-patterns.js';
import { compileGlob, matchSequence } from './wildcards.js';

type SignatureTest = (signature: SignatureInfo) => boolean;

/**
 * A method has a signature in the class that holds its code, and one in each supertype that has the method too.
 * Declaring type, return type and parameters must all match in one of them. Modifiers and annotations are the
 * method's own.
 */
export function compileExecution(pattern: MethodPattern, names: NameResolver): Matcher {
  const isAnnotated = compileAnnotations(pattern.annotations, names);
  const signatureTests = [...compileReturnType(pattern, names), ...compileParameters(pattern.parameters, names)];
  const { declaringType, modifiers } = pattern;
  const isOwner = declaringType && !isAnyType(declaringType) ? compileType(declaringType, names) : undefined;
  const hasName = compileGlob(pattern.name);
  const asksSupertypes = !declaringType || !isAnyTypeWithAnnotation(declaringType);

  const fits: SignatureTest = (signature) => every(signatureTests, (test) => test(signature));
  const matchesIn = (method: MethodInfo, type: TypeInfo): boolean => {
    if (isOwner && !isOwner(type)) return false;
    return (signatureTests.length === 0 && type === method.declaringType) || some(method.signaturesIn(type), fits);
  };
  // As in AspectJ, a pattern with annotations looks no further than the method's own signature.
  const searches = [
    (method: MethodInfo): boolean => matchesIn(method, method.declaringType),
    (method: MethodInfo): boolean =>
      pattern.annotations.length === 0 && some(method.supertypes, (type) => matchesIn(method, type)),
  ];
  const conditions = [
    (method: MethodInfo): boolean => some(searches, (search) => search(method)),
    (method: MethodInfo): boolean =>
      modifiers.every(({ negated, modifier }) => method.hasModifier(modifier) !== negated),
  ];

  return {
    binds: [],
    matchClass: ({ type }) =>
      !isOwner || isOwner(type) || (asksSupertypes && type.supertypes.some(isOwner)) ? undefined : false,
    matchMethod: (_subject, method) =>
      matchIf(hasName(method.name) && isAnnotated(method) && every(conditions, (holds) => holds(method))),
  };
}

/** As in Spring, the declaring type `(@A *)` rules out a class that lacks the annotation, whatever it inherits from. */
function isAnyTypeWithAnnotation(pattern: TypePattern): boolean {
  if (pattern.kind !== 'annotated' || !isAnyType(pattern.type)) return false;
  const [only, ...others] = pattern.annotations;
  return others.length === 0 && !only!.negated && isExactAnnotation(only!);
}

function compileReturnType({ returnType }: MethodPattern, names: NameResolver): SignatureTest[] {
  if (isAnyType(returnType)) return [];
  const test = compileType(returnType, names);
  return [(signature) => test(signature.returnType)];
}

function compileParameters(patterns: MethodPattern['parameters'], names: NameResolver): SignatureTest[] {
  if (patterns.length > 0 && patterns.every((pattern) => pattern === '..')) return [];
  const tests = patterns.map((pattern) => (pattern === '..' ? pattern : compileParameter(pattern, names)));
  const required = tests.filter((test) => test !== '..').length;
  const last = patterns.at(-1);
  // A rest parameter is told from an array: only `T...`, `*` and `..` may stand for it.
  const allowsRest = typeof last !== 'object' || last.rest || isAnyType(last.type);
  return [
    ({ parameters }) => {
      const hasArity = required === tests.length ? parameters.length === required : parameters.length >= required;
      if (!hasArity || (!allowsRest && parameters.at(-1)!.rest)) return false;
      if (required === tests.length)
        return every([...tests.keys()], (i) => (tests[i] as ParameterTest)(parameters[i]!));
      return matchSequence(tests, parameters, (test, parameter) => test(parameter));
    },
  ];
}

type ParameterTest = (parameter: ParameterInfo) => boolean;

function compileParameter({ annotations, type, rest }: ParameterPattern, names: NameResolver): ParameterTest {
  const isAnnotated = compileAnnotations(annotations, names);
  const hasType = compileType(type, names);
  if (!rest) return (parameter) => isAnnotated(parameter) && hasType(parameter.type);
  return (parameter) =>
    parameter.rest && isAnnotated(parameter) && hasType(elementOf(parameter.type, 1) ?? parameter.type);
}
