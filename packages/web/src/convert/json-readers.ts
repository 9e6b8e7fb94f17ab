import {
  type ClassPath,
  formatType,
  IllegalArgumentException,
  isGlobal,
  type ReferenceType,
  type Type,
  UNKNOWN,
} from '@vernal/core';
import { messageOf } from '../http/thrown.js';
import { arrayReader, mapReader, setReader, tupleReader, unionReader } from './composite-readers.js';
import { isLiteral, type MemberReader, objectReader, type UnknownFields } from './object-reader.js';
import { Mismatch, type Reader } from './reader.js';
import { scalarReader } from './scalar-readers.js';
import { admitsUndefined, shapeOf } from './shape.js';
import { textReader } from './text-readers.js';

/** Only a generic type that wraps its own argument at each level gets this deep. */
const DEEPEST_TYPE = 200;

/** Plans, at start-up, how parsed JSON is checked against a type and converted to it. */
export class JsonReaders {
  readonly #readers = new Map<string, Reader>();
  readonly #ids = new Map<object, number>();

  constructor(
    private readonly classPath: ClassPath,
    private readonly unknownFields: UnknownFields,
  ) {}

  /** `trail` names the members that lead to the type, for messages. */
  async readerOf(type: Type, trail: readonly string[] = []): Promise<Reader> {
    const key = this.#keyOf(type);
    const known = this.#readers.get(key);
    if (known) return known;
    // A recursive type meets itself while it is being planned.
    this.#readers.set(key, (value) => reader(value));
    const reader = await this.#plan(type, trail).catch((error: unknown) => {
      this.#readers.delete(key);
      throw error instanceof MemberProblem || trail.length === 0 ? error : new MemberProblem(trail, error);
    });
    this.#readers.set(key, reader);
    return reader;
  }

  async #plan(type: Type, trail: readonly string[]): Promise<Reader> {
    if (trail.length > DEEPEST_TYPE) throw new IllegalArgumentException('The type expands without end.');
    switch (type.kind) {
      case 'unknown':
        return type.recursion ? this.readerOf(type.recursion(), trail) : (value) => value;
      case 'variable':
        return this.readerOf(type.constraint ?? UNKNOWN, trail);
      case 'array':
        return arrayReader(await this.readerOf(type.element, trail));
      case 'tuple':
        return tupleReader(
          await this.#readersOf(type.elements, trail),
          type.elements.findLastIndex((element) => !admitsUndefined(element)) + 1,
        );
      case 'union':
        return this.#planUnion(
          type.members.filter((member) => !admitsUndefined(member)),
          trail,
        );
      case 'intersection':
        return this.#planIntersection(type.members, trail);
      default:
        if (isGlobal(type, 'Set') || isGlobal(type, 'Map')) return this.#planCollection(type as ReferenceType, trail);
        return scalarReader(type) ?? this.#planObject(type, trail);
    }
  }

  async #planCollection(type: ReferenceType, trail: readonly string[]): Promise<Reader> {
    const [first = UNKNOWN, second = UNKNOWN] = type.typeArguments;
    if (isGlobal(type, 'Set')) return setReader(await this.readerOf(first, trail));
    return mapReader(textReader(first), await this.readerOf(second, trail));
  }

  async #planUnion(members: readonly Type[], trail: readonly string[]): Promise<Reader> {
    const readers = await this.#readersOf(members, trail);
    if (readers.length === 1) return readers[0]!;
    const literalFields: string[][] = [];
    for (const member of members.filter(isObjectLike)) {
      const shape = await shapeOf(member, this.classPath).catch(() => undefined);
      literalFields.push(shape?.members.filter(({ type }) => isLiteral(type)).map(({ name }) => name) ?? []);
    }
    const tag = literalFields[0]?.find((name) => literalFields.every((names) => names.includes(name)));
    return unionReader(readers, tag);
  }

  async #planIntersection(written: readonly Type[], trail: readonly string[]): Promise<Reader> {
    const members = written.flatMap(partsOf);
    const union = members.find((member) => member.kind === 'union');
    if (union) {
      // `Base & (A | B)` is `(Base & A) | (Base & B)`.
      const rest = members.filter((member) => member !== union);
      const choices = union.members.filter((member) => !admitsUndefined(member));
      return this.#planUnion(
        choices.map((choice) => ({ kind: 'intersection', members: [...rest, choice] })),
        trail,
      );
    }
    const plain = members.filter((member) => !isObjectLike(member) && member.kind !== 'unknown');
    if (plain.length === 0)
      return this.#planObject({ kind: 'intersection', members: members.filter(isObjectLike) }, trail);
    // Beside anything else, an object type is only a brand.
    const readers = await this.#readersOf(plain, trail);
    return (value) => {
      const results = readers.map((read) => read(value));
      return results.find((result) => result instanceof Mismatch) ?? results[0];
    };
  }

  async #planObject(type: Type, trail: readonly string[]): Promise<Reader> {
    const shape = await shapeOf(type, this.classPath);
    const members: MemberReader[] = [];
    for (const member of shape.members)
      members.push({ ...member, read: await this.readerOf(member.type, [...trail, member.name]) });
    const others = shape.indexValue ? await this.readerOf(shape.indexValue, [...trail, '*']) : this.unknownFields;
    return objectReader(shape, members, others);
  }

  /** One after another, so that a reader that is still being planned is never taken for finished. */
  async #readersOf(types: readonly Type[], trail: readonly string[]): Promise<Reader[]> {
    const readers: Reader[] = [];
    for (const type of types) readers.push(await this.readerOf(type, trail));
    return readers;
  }

  /** The same for two mentions of one type, which need not be the same object. */
  #keyOf(type: Type): string {
    const keys = (types: readonly Type[]): string => types.map((each) => this.#keyOf(each)).join();
    switch (type.kind) {
      case 'reference':
        return `${this.#idOf(type.declaration)}<${keys(type.typeArguments)}>`;
      case 'array':
        return `[${this.#keyOf(type.element)}]`;
      case 'tuple':
        return `tuple(${keys(type.elements)})`;
      case 'union':
      case 'intersection':
        return `${type.kind}(${keys(type.members)})`;
      case 'primitive':
      case 'literal':
        return formatType(type);
      case 'object': {
        // Each use of a generic alias has its own fields, but they come from one place.
        const alias = type.aliases?.at(-1);
        const place = type.fields[0]?.location;
        if (!alias?.typeArguments.length || !place) return this.#idOf(type.fields);
        const fields = type.fields.map(({ name, optional }) => [name, optional]);
        return `${JSON.stringify([alias.name, place, fields])}<${keys(alias.typeArguments)}>`;
      }
      default:
        return type.kind === 'unknown' && !type.recursion ? type.kind : this.#idOf(type);
    }
  }

  #idOf(object: object): string {
    if (!this.#ids.has(object)) this.#ids.set(object, this.#ids.size);
    return `#${this.#ids.get(object)}`;
  }
}

class MemberProblem extends IllegalArgumentException {
  constructor(trail: readonly string[], cause: unknown) {
    super(`Its member '${trail.slice(0, 10).join('.')}' cannot be read. ${messageOf(cause)}`, { cause });
  }
}

function partsOf(type: Type): readonly Type[] {
  return type.kind === 'intersection' ? type.members.flatMap(partsOf) : [type];
}

function isObjectLike(type: Type): boolean {
  if (type.kind === 'intersection') return type.members.every(isObjectLike);
  if (type.kind === 'reference') return type.declaration.kind !== 'enum' && !type.declaration.global;
  return type.kind === 'object';
}
