import type { ClassPath } from '../../reflect/class-path.js';
import type { Class, ReferenceType, Type, UnionType, UnreadType } from '../../reflect/type-model.js';
import { classOf, classType, constructorsOf, findMethods, runtimeClassOf } from '../../reflect/type-reader.js';
import {
  formatType,
  isAssignable,
  isGlobal,
  isInstance,
  isNullable,
  UNKNOWN,
  withoutNullish,
} from '../../reflect/type-relations.js';
import type { BeanType } from '../../reflect/type-token.js';
import { IllegalArgumentException, messageOf } from '../../support/errors.js';
import { isPlainObject } from '../../support/plain-object.js';
import { looksSecret } from '../../support/secrets.js';
import { didYouMean } from '../../support/suggestion.js';
import { isObject } from '../callbacks.js';
import { TypeMismatchException } from '../errors.js';
import { type Convert, elementsOf, toCollection, toMap, toObject, toTuple } from './collection-conversion.js';
import { type Conversion, mismatch, unsupported } from './conversion-errors.js';
import { elementTypeOf, membersOf, requiredNames, shapeOf } from './shapes.js';
import { TEXT_CONVERTERS } from './text-converters.js';

/** Turns one type into another. The declaration of `convert` tells which. */
export interface Converter<Source = string, Target = unknown> {
  convert(source: Source): Target;
}

interface UserConverter {
  readonly source: Type;
  readonly target: Type;
  readonly convert: (source: never) => unknown;
}

const STRING: Type = { kind: 'primitive', name: 'string' };

/** Converts configured values to the types that properties and parameters declare. */
export class ConversionService {
  readonly #classPath: ClassPath;
  readonly #converters: UserConverter[] = [];
  readonly #convertPart: Convert = (value, type, name) => this.convert(value, type, name);

  constructor(classPath: ClassPath) {
    this.#classPath = classPath;
  }

  /** Adds a converter, which wins over earlier and built-in ones. With a `target`, it converts from text. */
  addConverter(converter: Converter<never>): void;
  addConverter<T>(target: BeanType<T>, convert: (text: string) => T): void;
  addConverter(subject: Converter<never> | BeanType, convert?: (text: string) => unknown): void {
    this.#converters.unshift(
      convert
        ? { source: STRING, target: this.#classPath.typeOf(subject as BeanType), convert }
        : readConverter(subject as Converter<never>),
    );
  }

  /** `name` is what the value goes under. If it suggests a secret, errors do not show the value. */
  convert<T = unknown>(value: unknown, target: BeanType<T> | Type, name?: string): T {
    return this.#convert({ value, type: this.#classPath.typeOf(target), name }) as T;
  }

  /** The classes that converting a value may need, so that they can be imported first. @internal */
  classNamesIn(value: unknown, type: Type): string[] {
    const wanted = withoutNullish(type);
    if (typeof value === 'string' && wanted.kind === 'constructor') return [value.trim()];
    if (typeof value === 'string' && isUserClass(wanted))
      return runtimeClassOf(wanted.declaration) ? [] : [this.#classPath.nameOf(wanted.declaration)];
    const element = elementTypeOf(wanted);
    if (element) return elementsOf(value, element).flatMap((each) => this.classNamesIn(each, element));
    if (!(value instanceof Map) && !isPlainObject(value)) return [];
    const shape = shapeOf(wanted);
    const [keys = UNKNOWN, values = shape?.others ?? UNKNOWN] =
      wanted.kind === 'reference' && isGlobal(wanted, 'Map') ? wanted.typeArguments : [];
    return (value instanceof Map ? [...value] : Object.entries(value)).flatMap(([key, each]: unknown[]) => [
      ...this.classNamesIn(key, keys),
      ...this.classNamesIn(each, shape?.fields.find(({ name }) => name === key)?.type ?? values),
    ]);
  }

  #convert(conversion: Conversion): unknown {
    const { value, type } = conversion;
    if (type.kind === 'unknown') return value;
    if (value == null) return nothingAs(conversion);
    const converter = this.#converterFor(conversion);
    if (converter) return attempt(conversion, () => converter.convert(value as never));
    const element = elementTypeOf(type);
    if (element) return toCollection(conversion, element, this.#convertPart);
    switch (type.kind) {
      case 'unread':
        return unreadAs({ ...conversion, type });
      case 'variable':
        return this.#convert({ ...conversion, type: type.constraint ?? UNKNOWN });
      case 'union':
        return this.#toUnion({ ...conversion, type });
      case 'tuple':
        return toTuple({ ...conversion, type }, this.#convertPart);
      case 'literal':
        return this.#toUnion({ ...conversion, type: { kind: 'union', members: [type] } });
      case 'primitive':
        return toPrimitive(conversion, type.name);
      case 'constructor':
        return this.#toClass(conversion);
      case 'reference':
        return this.#toReference({ ...conversion, type });
      case 'intersection': {
        // A branded type, such as `string & { brand: 'Sku' }`, is its primitive at run time.
        const primitive = type.members.find(({ kind }) => kind === 'primitive');
        if (primitive) return this.#convert({ ...conversion, type: primitive });
        if (shapeOf(type)) return this.#toShape(conversion);
        return type.members.reduce<unknown>((each, member) => this.convert(each, member, conversion.name), value);
      }
      default:
        return this.#toShape(conversion);
    }
  }

  #converterFor({ value, type }: Conversion): UserConverter | undefined {
    if (type.kind === 'union' || type.kind === 'variable') return undefined;
    return this.#converters.find(
      ({ source, target }) => isAssignable(target, type) && isInstance(value, source) && !isInstance(value, type),
    );
  }

  #toUnion(conversion: Conversion<unknown, UnionType>): unknown {
    const { value, type } = conversion;
    if (typeof value !== 'object' && isInstance(value, type)) return value;
    const rest = withoutNullish(type);
    const members = rest.kind === 'union' ? rest.members : [rest];
    // As with Java's boxed types, empty text is no value.
    if (value === '' && isNullable(type) && !members.some(elementTypeOf))
      return isInstance(null, type) ? null : undefined;
    const literals = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
    const literal = literals.find((each) => each === literalLike(each, value));
    if (literal !== undefined) return literal;

    const others = members.filter(({ kind }) => kind !== 'literal');
    const failures: TypeMismatchException[] = [];
    for (const member of others.toSorted((a, b) => Number(suits(value, b)) - Number(suits(value, a)))) {
      try {
        return this.#convert({ ...conversion, type: member });
      } catch (error) {
        if (!(error instanceof TypeMismatchException)) throw error;
        failures.push(error);
      }
    }
    if (failures.length > 0 && (members.length === 1 || isObject(value))) throw failures[0];
    throw mismatch(conversion, suggest(conversion, literals.map(String)));
  }

  #toClass(conversion: Conversion): unknown {
    const { value, type } = conversion;
    const loaded =
      typeof value === 'string' ? attempt(conversion, () => this.#classPath.loadClassSync(value.trim())) : value;
    if (isInstance(loaded, type)) return loaded;
    throw mismatch(conversion, 'Name a class of that type.');
  }

  #toReference(conversion: Conversion<unknown, ReferenceType>): unknown {
    const { value, type } = conversion;
    const { kind, name, global, packageName } = type.declaration;
    if (kind === 'enum') return toEnum(conversion);
    if (isGlobal(type, 'Map')) return toMap(conversion, this.#convertPart);
    if (typeof value === 'number' && isGlobal(type, 'Date')) return new Date(value);
    if (typeof value !== 'string') return this.#toShape(conversion);
    const isBuiltIn = global || /^(node:|@types\/node$)/.test(packageName ?? '');
    if (isBuiltIn && TEXT_CONVERTERS.has(name)) return fromText({ ...conversion, value }, name);
    return isUserClass(type) ? this.#construct({ ...conversion, value }) : this.#toShape(conversion);
  }

  /** Text names a static constant of the class, or is the one argument of its constructor. */
  #construct(conversion: Conversion<string, ReferenceType>): unknown {
    const { value, type } = conversion;
    const load = (): Class => this.#classPath.loadClassSync(this.#classPath.nameOf(type.declaration));
    const hasConstant = type.declaration.fields.some((field) => field.static && field.name === value.trim());
    const constructors = constructorsOf(type);
    const takesText =
      !('kind' in constructors) &&
      !type.declaration.abstract &&
      constructors.some(
        ({ parameters: [first, ...others] = [] }) =>
          first &&
          isAssignable(STRING, first.type) &&
          first.type.kind !== 'unknown' &&
          others.every(({ optional }) => optional),
      );
    if (!hasConstant && !takesText) throw unsupported(conversion, textMend(type));
    const target = runtimeClassOf(type.declaration) ?? attempt(conversion, load);
    const constant: unknown = hasConstant ? Reflect.get(target, value.trim()) : undefined;
    return constant instanceof target ? constant : attempt(conversion, () => Reflect.construct(target, [value]));
  }

  /** Plain data is converted member by member. Any other object is taken as it is, or refused. */
  #toShape(conversion: Conversion): unknown {
    const { value, type } = conversion;
    const shape = shapeOf(type);
    const isData = value instanceof Map || isPlainObject(value) || (typeof value === 'string' && shape?.others);
    const holdsData = shape?.methods.every(({ optional }) => optional);
    if (shape && holdsData && isData && !(value instanceof Map && value.constructor !== Map)) {
      return toObject(conversion, shape, this.#convertPart);
    }
    if (isObject(value) && hasMembers(value, type)) return value;
    if (isInstance(value, type)) return value;
    throw unsupported(conversion, typeof value === 'string' ? textMend(type) : 'Give a value of that type.');
  }
}

/** TypeScript lets an object with the right members stand for an interface, whatever it declares. */
function hasMembers(value: object, type: Type): boolean {
  const shape = shapeOf(type) ?? (isUserClass(type) && isPlainObject(value) ? membersOf(type) : undefined);
  if (!shape)
    return type.kind === 'reference' && type.declaration.kind === 'interface' && type.declaration.unread !== undefined;
  const isMarker = shape.fields.length + shape.methods.length === 0 && !shape.others;
  return !isMarker && requiredNames(shape).every((name) => name in value);
}

function nothingAs(conversion: Conversion): unknown {
  const { type } = conversion;
  // As in Java, anything may be null but a number or a boolean.
  if (type.kind !== 'primitive' || !TEXT_CONVERTERS.has(type.name)) return conversion.value;
  throw mismatch(conversion, `Declare it as '${type.name} | null', or give a value.`);
}

function unreadAs({ value, type }: Conversion<unknown, UnreadType>): unknown {
  const mayNeedConverting =
    typeof value === 'string' || Array.isArray(value) || [Map, Set].some((kind) => classOf(Object(value)) === kind);
  if (!type.erased || !mayNeedConverting) return value;
  throw new TypeMismatchException(`The declared type is needed to convert the value. ${type.reason}`);
}

function toPrimitive(conversion: Conversion, name: string): unknown {
  const { value, type } = conversion;
  if (isInstance(value, type)) return value;
  if (isObject(value) || typeof value === 'symbol') throw unsupported(conversion, 'Give a value of that type.');
  return name === 'string' ? String(value) : fromText({ ...conversion, value: String(value) }, name);
}

function fromText(conversion: Conversion<string>, typeName: string): unknown {
  const converter = TEXT_CONVERTERS.get(typeName);
  if (!converter) throw unsupported(conversion, textMend(conversion.type));
  const result = converter.parse(conversion.value);
  if (result === undefined) throw mismatch(conversion, converter.mend);
  return result;
}

function toEnum(conversion: Conversion<unknown, ReferenceType>): unknown {
  const { name, enumMembers } = conversion.type.declaration;
  const values = [...enumMembers.values()];
  if (typeof conversion.value === 'number' && values.includes(conversion.value)) return conversion.value;
  const text = isObject(conversion.value) ? '' : String(conversion.value).trim();
  const [, owner, member = ''] = /([^.]+)\.([^.]+)$/.exec(text) ?? [];
  const found = enumMembers.get(owner === name ? member : text) ?? values.find((each) => String(each) === text);
  if (found !== undefined) return found;
  throw mismatch(conversion, suggest(conversion, [...enumMembers.keys()]));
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

function textMend(type: Type): string {
  return `If it names a bean, use ref in place of value. Else add a converter for ${formatType(type)}.`;
}

/** Runs the user's code, whose message may quote the value. */
function attempt<T>(conversion: Conversion, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    const { name, value } = conversion;
    if (typeof value === 'string' && looksSecret(name, value)) throw mismatch(conversion, 'Its converter refused it.');
    throw mismatch(conversion, messageOf(error), error);
  }
}

function isUserClass(type: Type): type is ReferenceType {
  return type.kind === 'reference' && type.declaration.kind === 'class' && !type.declaration.global;
}

function readConverter(converter: Converter<never>): UserConverter {
  const owner = classType(classOf(converter));
  const [method] = findMethods(owner, 'convert');
  if (!method || method.returnType.kind === 'unread' || method.returnType.kind === 'unknown') {
    throw new IllegalArgumentException(
      `Cannot tell what ${formatType(owner)} converts to. Declare the return type of its convert method, or call addConverter(Target, convert).`,
    );
  }
  return {
    source: method.parameters?.[0]?.type ?? STRING,
    target: withoutNullish(method.returnType),
    convert: (source) => converter.convert(source),
  };
}
