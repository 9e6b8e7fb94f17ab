import { TEXT_CONVERTERS } from '../../env/text-converters.js';
import type { ReferenceType, Type, UnionType } from '../../reflect/type-model.js';
import { isInstance, isNullable, withoutNullish } from '../../reflect/type-relations.js';
import { looksSecret } from '../../support/secrets.js';
import { didYouMean } from '../../support/suggestion.js';
import { isObject } from '../../support/plain-object.js';
import { TypeMismatchException } from '../errors.js';
import { type Conversion, type Convert, mismatch } from './conversion.js';
import { elementTypeOf } from './shapes.js';

export function toUnion(conversion: Conversion<unknown, UnionType>, convert: Convert): unknown {
  const { value, type } = conversion;
  if (typeof value !== 'object' && isInstance(value, type)) return value;
  const rest = withoutNullish(type);
  const members = rest.kind === 'union' ? rest.members : [rest];
  // As with Java's boxed types, empty text is no value.
  if (value === '' && isNullable(type) && members.every(isSimple)) return isInstance(null, type) ? null : undefined;
  const literals = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
  const literal = literals.find((each) => each === literalLike(each, value));
  if (literal !== undefined) return literal;

  const others = members.filter(({ kind }) => kind !== 'literal');
  const failures: TypeMismatchException[] = [];
  for (const member of others.toSorted((a, b) => Number(suits(value, b)) - Number(suits(value, a)))) {
    try {
      return convert(value, member, conversion.name);
    } catch (error) {
      if (!(error instanceof TypeMismatchException)) throw error;
      failures.push(error);
    }
  }
  if (failures.length > 0 && (members.length === 1 || isObject(value))) throw failures[0];
  const mends = others.map((member) => (member.kind === 'primitive' && TEXT_CONVERTERS.get(member.name)?.mend) || '');
  const choices = suggest(conversion, literals.map(String));
  throw mismatch(conversion, choices.startsWith('Did') || others.length === 0 ? choices : mends.join(' ').trim());
}

/** The type of a field or parameter marked `?`, for which empty text is no value. */
export function orUndefined(type: Type, value: unknown): Type {
  if (value !== '' || isNullable(type) || type.kind === 'unknown' || type.kind === 'unread') return type;
  return {
    kind: 'union',
    members: [...(type.kind === 'union' ? type.members : [type]), { kind: 'primitive', name: 'undefined' }],
  };
}

export function toEnum(conversion: Conversion<unknown, ReferenceType>): unknown {
  const { name, enumMembers } = conversion.type.declaration;
  const values = [...enumMembers.values()];
  if (typeof conversion.value === 'number' && values.includes(conversion.value)) return conversion.value;
  const text = isObject(conversion.value) ? '' : String(conversion.value).trim();
  const [owner, member = ''] = text.split('.').slice(-2);
  const found =
    enumMembers.get(owner === name && member ? member : text) ?? values.find((each) => String(each) === text);
  if (found !== undefined) return found;
  throw mismatch(conversion, suggest(conversion, [...enumMembers.keys()]));
}

function isSimple(type: Type): boolean {
  if (type.kind !== 'reference') return ['primitive', 'literal', 'constructor'].includes(type.kind);
  return type.declaration.kind === 'enum' || TEXT_CONVERTERS.has(type.declaration.name);
}

/** What text comes to as the type of a literal. */
function literalLike(literal: string | number | boolean | bigint, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  return typeof literal === 'string' ? value.trim() : TEXT_CONVERTERS.get(typeof literal)!.parse(value);
}

/** Whether a value is of a union member's kind, which is then tried first. */
function suits(value: unknown, type: Type): boolean {
  if (Array.isArray(value) || value instanceof Set) return elementTypeOf(type) !== undefined;
  return typeof value === 'string' ? elementTypeOf(type) === undefined : isInstance(value, type);
}

function suggest({ value, name }: Conversion, choices: readonly string[]): string {
  const near = typeof value === 'string' && !looksSecret(name, value) ? didYouMean(value, choices).trim() : '';
  return near || (choices.length > 0 ? `Use one of: ${choices.join(', ')}.` : '');
}
