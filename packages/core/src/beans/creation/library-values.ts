import type { Type } from '../../reflect/type-model.js';
import { isPlainObject } from '../../support/plain-object.js';
import { InterpolatedText, ManagedMap, TypedStringValue } from '../definition/values.js';
import { describeBean } from '../errors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { FactoryParts } from './factory-parts.js';

const LIBRARY_CLASS = /^(?!\.|\/|file:|@vernal\/|vernal[/#])[^#]+#/;
const NUMBER_OR_BOOLEAN = /^(?:true|false|-?\d+(?:\.\d+)?)$/;

/** A value as it is written in a definition, and as it was resolved. */
interface Given {
  readonly written: unknown;
  readonly value: unknown;
  /** The parameter or property that it is for. */
  readonly place: string;
  /** What the property holds so far. */
  readonly held?: unknown;
}

const warned = new WeakSet<BeanRecord>();

/**
 * A library that declares no type reads its options as properties, and would ignore a `Map` in silence: so a `<map>`
 * written in place is a plain object there. Text stays text, with a warning where it looks like something else:
 * there, and where plain JavaScript has a number or a boolean as its default.
 */
export function forUntypedLibrary(given: Given, type: Type, record: BeanRecord, parts: FactoryParts): unknown {
  const isUntyped = type.kind === 'unknown' || (type.kind === 'unread' && !type.erased);
  if (!isUntyped) return given.value;
  const replacesOtherKind = typeof given.value === 'string' && ['number', 'boolean'].includes(typeof given.held);
  if (!replacesOtherKind && !isFromLibrary(record, parts)) return given.value;
  const doubtful: string[] = [];
  const value = asOptions(given, doubtful);
  if (doubtful.length > 0 && !warned.has(record)) {
    warned.add(record);
    parts.logger.warn(
      `The ${describeBean(record.name, record.location)} gets text for ${doubtful.join(', ')}, since no type is ` +
        `declared there. State the type: <value type="number">, "boolean" or "string", or value-type on an <entry>.`,
    );
  }
  return value;
}

function isFromLibrary({ definition: { className, factoryBean } }: BeanRecord, { catalog }: FactoryParts): boolean {
  const name = factoryBean === undefined ? className : catalog.mergedDefinition(factoryBean)?.className;
  return name !== undefined && LIBRARY_CLASS.test(name);
}

function asOptions({ written, value, place }: Given, doubtful: string[]): unknown {
  if (typeof value === 'string' && isUntypedText(written) && NUMBER_OR_BOOLEAN.test(value)) doubtful.push(place);
  if (!(written instanceof ManagedMap) || isPlainObject(value)) return value;
  const entries = [...(value as Map<unknown, unknown>)];
  if (!entries.every(([key]) => typeof key === 'string')) return value;
  const byKey = new Map(
    written.entries.map(([key, each]) => [key instanceof TypedStringValue ? key.value : key, each]),
  );
  return Object.fromEntries(
    entries.map(([key, each]) => [
      key,
      asOptions({ written: byKey.get(key), value: each, place: `'${key}'` }, doubtful),
    ]),
  );
}

function isUntypedText(written: unknown): boolean {
  const isText = written instanceof TypedStringValue || written instanceof InterpolatedText;
  return isText ? written.typeName === undefined : typeof written === 'string';
}
