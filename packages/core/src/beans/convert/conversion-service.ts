import { TEXT_CONVERTERS } from '../../env/text-converters.js';
import type { ClassPath } from '../../reflect/class-path.js';
import type { ReferenceType, Type } from '../../reflect/type-model.js';
import { classOf, classType, findMethods } from '../../reflect/type-reader.js';
import {
  formatType,
  isAssignable,
  isGlobal,
  isInstance,
  UNKNOWN,
  withoutNullish,
} from '../../reflect/type-relations.js';
import type { BeanType } from '../../reflect/type-token.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { isObject, isPlainObject } from '../../support/plain-object.js';
import { toEnum, toUnion } from './choice-conversion.js';
import { toClass, toInstance } from './class-conversion.js';
import { toCollection, toMap, toObject, toTuple } from './collection-conversion.js';
import { attempt, type Conversion, type Convert, STRING, textMend, unsupported } from './conversion.js';
import { elementTypeOf, hasMembers, isUserClass, shapeOf } from './shapes.js';
import { fromText, nothingAs, toPrimitive, unreadAs } from './simple-conversion.js';

/** Turns one type into another. The declaration of `convert` tells which. */
export interface Converter<Source = string, Target = unknown> {
  convert(source: Source): Target;
}

interface UserConverter {
  readonly source: Type;
  readonly target: Type;
  readonly convert: (source: never) => unknown;
}

const PRIMITIVES = new Map<unknown, 'string' | 'number' | 'boolean'>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** Converts configured values to the types that properties and parameters declare. */
export class ConversionService {
  readonly #classPath: ClassPath;
  readonly #converters: UserConverter[] = [];
  readonly #secrets = new Set<unknown>();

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
        ? { source: STRING, target: this.#typeOf(subject as BeanType), convert }
        : readConverter(subject as Converter<never>),
    );
  }

  /** `name` is what the value goes under. If it suggests a secret, errors do not show the value. */
  convert<T = unknown>(value: unknown, target: BeanType<T> | Type, name?: string): T {
    return this.#convert({
      value,
      type: this.#typeOf(target),
      name: this.#secrets.has(value) ? 'secret' : name,
    }) as T;
  }

  /** The added converter, if any, that turns text into a type. */
  findConverter(target: BeanType | Type): ((text: string) => unknown) | undefined {
    const converter = this.#converterFor({ value: '', type: this.#typeOf(target), name: undefined });
    return converter?.convert as ((text: string) => unknown) | undefined;
  }

  /** @internal Keeps a text out of this service's errors, whatever name it is later converted under. */
  conceal(text: string): void {
    this.#secrets.add(text);
  }

  #typeOf(target: BeanType | Type): Type {
    const name = PRIMITIVES.get(target);
    return name ? { kind: 'primitive', name } : this.#classPath.typeOf(target);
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
        return toUnion({ ...conversion, type }, this.#convertPart);
      case 'tuple':
        return toTuple({ ...conversion, type }, this.#convertPart);
      case 'literal':
        return toUnion({ ...conversion, type: { kind: 'union', members: [type] } }, this.#convertPart);
      case 'primitive':
        return toPrimitive(conversion, type.name);
      case 'constructor':
        return toClass(conversion, this.#classPath);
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

  #toReference(conversion: Conversion<unknown, ReferenceType>): unknown {
    const { value, type } = conversion;
    const { kind, name, global, packageName } = type.declaration;
    if (kind === 'enum') return toEnum(conversion);
    if (isGlobal(type, 'Map')) return toMap(conversion, this.#convertPart);
    if (typeof value === 'number' && isGlobal(type, 'Date')) return new Date(value);
    if (typeof value !== 'string') return this.#toShape(conversion);
    const isBuiltIn = global || /^(node:|@types\/node$)/.test(packageName ?? '');
    if (isBuiltIn && TEXT_CONVERTERS.has(name)) return fromText({ ...conversion, value }, name);
    return isUserClass(type) ? toInstance({ ...conversion, value }, this.#classPath) : this.#toShape(conversion);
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
