import { isDeepStrictEqual } from 'node:util';
import type { BeanQualifier } from '../definition/bean-definition.js';

/** What a candidate has that a qualifier can match. */
export interface QualifiedCandidate {
  readonly qualifiers: readonly BeanQualifier[];
  /** `<meta>` entries. */
  readonly attributes: ReadonlyMap<string, unknown> | undefined;
  hasName(name: string): boolean;
}

/** Each attribute must be found in the candidate's qualifier of that type, or its `<meta>`; `value` may be its name. */
export function matchesQualifier(candidate: QualifiedCandidate, wanted: BeanQualifier): boolean {
  const own = candidate.qualifiers.filter(({ type }) => simpleName(type) === simpleName(wanted.type));
  const attributes = Object.entries(wanted.attributes).filter(([, value]) => value !== undefined);
  if (attributes.length === 0) return own.length > 0;
  return (own.length > 0 ? own : [undefined]).some((qualifier) =>
    attributes.every(([key, value]) => {
      const actual = qualifier?.attributes[key] ?? candidate.attributes?.get(key);
      // XML can only write text.
      if (actual === String(value) || isDeepStrictEqual(actual, value)) return true;
      return key === 'value' && typeof value === 'string' && candidate.hasName(value);
    }),
  );
}

export function formatQualifier({ type, attributes }: BeanQualifier): string {
  const values = Object.entries(attributes).map(
    ([key, value]) => `${key === 'value' ? '' : `${key}: `}'${String(value)}'`,
  );
  return `@${simpleName(type)}(${values.join(', ')})`;
}

function simpleName(type: string): string {
  return type.slice(type.lastIndexOf('.') + 1);
}
