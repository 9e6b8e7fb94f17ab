import { didYouMean } from '@vernal/core';
import { NOT_AN_OBJECT } from './composite-readers.js';
import { isRecord, Mismatch, MISSING, type Reader, refusable } from './reader.js';
import type { Member, Shape } from './shape.js';

/** What becomes of a member of a JSON body that its type does not declare: a 400, or it is left out. */
export type UnknownFields = 'reject' | 'ignore';

export interface MemberReader extends Member {
  /** May give undefined, for a value that counts as left out. */
  readonly read: Reader;
}

type Values = Record<string, unknown>;

/**
 * Reads into a new object, so that only declared members reach the handler. An unknown member is reported before a
 * missing one, since it may be that one misspelt.
 */
export function objectReader(
  { instance }: Shape,
  members: readonly MemberReader[],
  others: Reader | UnknownFields,
): Reader {
  const byName = new Map(members.map((member) => [member.name, member]));
  const readOther = (value: unknown, name: string): unknown => {
    if (others === 'reject') return new Mismatch(`is not a known field.${didYouMean(name, byName.keys())}`);
    return others === 'ignore' ? undefined : others(value);
  };
  const required = members.filter(({ optional }) => !optional).map(({ name }) => name);
  // A wrong literal shows at once that another member of a union was meant.
  const tags = members.filter(({ type }) => isLiteral(type));
  return (given) => {
    if (!isRecord(given)) return NOT_AN_OBJECT;
    for (const { name, read, optional } of tags) {
      const tag = Object.hasOwn(given, name) ? read(given[name]) : optional || instance ? undefined : MISSING;
      if (tag instanceof Mismatch) return tag.at(name);
    }
    const values: Values = {};
    let missing = required.length;
    for (const name in given) {
      const member = byName.get(name);
      const value = member ? member.read(given[name]) : readOther(given[name], name);
      if (value === undefined) continue;
      if (value instanceof Mismatch) return value.at(name);
      values[name] = value;
      if (member?.optional === false) missing--;
    }
    if (instance) return construct(instance, values, required);
    return missing === 0 ? values : firstMissing(required, (name) => Object.hasOwn(values, name));
  };
}

export function isLiteral(type: Member['type']): boolean {
  return type.kind === 'literal' || (type.kind === 'union' && type.members.every(isLiteral));
}

/** A field with an initializer may be left out, which only the instance can show. */
function construct({ of, parameters }: NonNullable<Shape['instance']>, values: Values, required: string[]): unknown {
  const isGiven = (name: string): boolean => Object.hasOwn(values, name);
  const missing = firstMissing(required, (name) => isGiven(name) || !parameters.includes(name));
  if (missing) return missing;
  // A constructor or a setter may refuse the values.
  return refusable(() => {
    const args = parameters.map((name) => (isGiven(name) ? values[name] : undefined));
    const object = Reflect.construct(of, args) as Values;
    for (const name of Object.keys(values)) if (!parameters.includes(name)) object[name] = values[name];
    return firstMissing(required, (name) => isGiven(name) || object[name] !== undefined) ?? object;
  });
}

function firstMissing(required: readonly string[], isPresent: (name: string) => boolean): Mismatch | undefined {
  for (const name of required) if (!isPresent(name)) return MISSING.at(name);
  return undefined;
}
