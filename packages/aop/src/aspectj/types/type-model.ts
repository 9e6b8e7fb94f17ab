// Shows what core's type reader knows in the terms of aspectj-expr. Each fact is read when a pointcut first needs it.

import { type AnnotationInfo, MissingTypeException, type TypeInfo } from '@vernal/aspectj-expr';
import {
  type Annotation,
  annotationsOf,
  type AnnotationUse,
  type Class,
  ClassNotFoundException,
  type ClassPath,
  classType,
  formatType,
  isInstance,
  lineageOf,
  type ReferenceType,
  runtimeClassOf,
  supertypesOf,
  type Type,
  type TypeDeclaration,
  type UnreadType,
  withoutNullish,
} from '@vernal/core';

const NOTHING_MORE = { typeArguments: [], superclass: undefined, supertypes: [], annotations: [] } as const;

/** `unknown`, which is Java's `Object`. */
export const ANY: TypeInfo = {
  ...NOTHING_MORE,
  id: 'unknown',
  kind: 'any',
  names: ['java.lang.Object', 'Object'],
  isInstance: () => true,
};

/** What wildcards find a primitive by, besides its own name. */
const JAVA_NAMES: Readonly<Record<string, readonly string[]>> = {
  string: ['java.lang.String', 'String'],
  number: ['int'],
};

const models = new WeakMap<ClassPath, TypeModel>();

/** The types of one class path, which is what gives them their names. */
export class TypeModel {
  readonly #byClass = new WeakMap<Class, DeclaredType>();
  readonly #byDeclaration = new WeakMap<TypeDeclaration, DeclaredType>();
  readonly #primitives = new Map<string, TypeInfo>();

  static of(classPath: ClassPath): TypeModel {
    if (!models.has(classPath)) models.set(classPath, new TypeModel(classPath));
    return models.get(classPath)!;
  }

  private constructor(readonly classPath: ClassPath) {}

  ofClass(runtimeClass: Class): DeclaredType {
    let type = this.#byClass.get(runtimeClass);
    if (!type) this.#byClass.set(runtimeClass, (type = new DeclaredType(this, runtimeClass)));
    return type;
  }

  ofReference(reference: ReferenceType): DeclaredType {
    if (reference.typeArguments.length > 0) return new DeclaredType(this, reference);
    let type = this.#byDeclaration.get(reference.declaration);
    if (!type) this.#byDeclaration.set(reference.declaration, (type = new DeclaredType(this, reference)));
    return type;
  }

  /** As in Java, `Order | null` is an `Order`, and a type variable is its bound. */
  ofType(given: Type): TypeInfo {
    const type = withoutNullish(given);
    const test = (value: unknown): boolean => isInstance(value, given);
    switch (type.kind) {
      case 'unknown':
        return ANY;
      case 'unread':
        throw missing(type);
      case 'variable':
        return type.constraint ? this.ofType(type.constraint) : ANY;
      case 'reference':
        return this.ofReference(type);
      case 'primitive': {
        if (type !== given) return primitiveOf(type.name, test);
        if (!this.#primitives.has(type.name)) this.#primitives.set(type.name, primitiveOf(type.name, test));
        return this.#primitives.get(type.name)!;
      }
      case 'array':
        return arrayOf(() => this.ofType(type.element), test);
      default: {
        // Such a type has no declaration. All that tells it from others is how, and where, it is written.
        const name = type.aliases?.at(-1)?.name ?? formatType(type);
        const place = type.kind === 'object' ? type.fields[0]?.location : undefined;
        const id = place ? `${place.file}:${place.line}` : name;
        return { ...NOTHING_MORE, id, kind: 'other', names: [name], supertypes: [ANY], isInstance: test };
      }
    }
  }

  /** As `ofType`, where values can be tested in place of a type that nobody wrote. */
  ofTypeOrAny(type: Type): TypeInfo {
    if (type.kind === 'array') return arrayOf(() => this.ofTypeOrAny(type.element), Array.isArray);
    return type.kind === 'unread' && !type.erased ? ANY : this.ofType(type);
  }

  ofAnnotation(annotation: Annotation, carried: () => readonly AnnotationInfo[] = () => []): TypeInfo {
    const { classPath } = this;
    return {
      ...NOTHING_MORE,
      id: annotation,
      kind: 'annotation',
      get names() {
        return [classPath.nameOf(annotation)];
      },
      get annotations() {
        return carried();
      },
      isInstance: () => false,
    };
  }

  /** As in AspectJ, an annotation that another carries stands on that one, and not on what it is written on. */
  annotations(uses: readonly AnnotationUse[], carrier?: AnnotationUse): AnnotationInfo[] {
    return uses
      .filter(({ composedBy }) => composedBy === carrier)
      .map((use) => ({
        type: this.ofAnnotation(use.annotation, () => this.annotations(uses, use)),
        value: use.attributes,
      }));
  }
}

/** A class, an interface or an enum. Given a class, it reads no source until it is asked more than its annotations. */
export class DeclaredType implements TypeInfo {
  readonly #model: TypeModel;
  readonly #runtimeClass: Class | undefined;
  #reference: ReferenceType | undefined;
  #names: readonly string[] | undefined;
  #supertypes: readonly TypeInfo[] | undefined;
  #annotations: readonly AnnotationInfo[] | undefined;

  constructor(model: TypeModel, type: Class | ReferenceType) {
    this.#model = model;
    if (typeof type === 'function') this.#runtimeClass = type;
    else this.#reference = type;
  }

  get reference(): ReferenceType {
    return (this.#reference ??= classType(this.#runtimeClass!));
  }

  get id(): TypeDeclaration {
    return this.reference.declaration;
  }

  get kind(): TypeInfo['kind'] {
    return this.id.kind === 'enum' ? 'other' : this.id.kind;
  }

  get names(): readonly string[] {
    return (this.#names ??= [this.#model.classPath.nameOf(this.id)]);
  }

  get generic(): boolean {
    const { typeParameters, global, unread } = this.id;
    return global || unread !== undefined || typeParameters.length > 0;
  }

  get typeArguments(): readonly TypeInfo[] {
    return this.reference.typeArguments.map((argument) => this.#model.ofType(argument));
  }

  get superclass(): TypeInfo | undefined {
    if (this.#runtimeClass) {
      const parent = Object.getPrototypeOf(this.#runtimeClass.prototype ?? {}) as object | null;
      return parent && parent !== Object.prototype ? this.#model.ofClass(parent.constructor as Class) : undefined;
    }
    return this.id.superclass && this.#model.ofReference(this.id.superclass);
  }

  get supertypes(): readonly TypeInfo[] {
    if (this.#supertypes) return this.#supertypes;
    const all = supertypesOf(this.reference);
    const erased = all.find(({ declaration }) => declaration.kind === 'class' && declaration.unread?.erased);
    if (erased) throw missing(erased.declaration.unread!);
    return (this.#supertypes = [...all.slice(1).map((type) => this.#model.ofReference(type)), ANY]);
  }

  get annotations(): readonly AnnotationInfo[] {
    if (this.#annotations) return this.#annotations;
    const runtimeClass = this.#runtimeClass ?? this.#loadClass();
    if (!runtimeClass) return (this.#annotations = []);
    const uses = annotationsOf(runtimeClass);
    const [, superclass] = uses.length > 0 ? lineageOf(runtimeClass) : [];
    const inherited = superclass ? annotationsOf(superclass).map(({ attributes }) => attributes) : [];
    const all = this.#model.annotations(uses);
    return (this.#annotations = all.map((each) => ({ ...each, inherited: inherited.includes(each.value as object) })));
  }

  isInstance(value: unknown): boolean {
    return isInstance(value, this.reference);
  }

  /** Decorators have to run before their annotations are known. */
  #loadClass(): Class | undefined {
    const { id: declaration } = this;
    if (declaration.kind !== 'class' || declaration.global) return undefined;
    try {
      return runtimeClassOf(declaration) ?? loadExport(this.#model.classPath, this.names[0]!);
    } catch (cause) {
      if (!(cause instanceof ClassNotFoundException)) throw cause;
      throw new MissingTypeException(`The annotations of ${declaration.name} cannot be read. ${cause.message}`, {
        cause,
      });
    }
  }
}

export function loadExport(classPath: ClassPath, name: string): Class {
  return classPath.loadedClass(name) ?? classPath.loadClassSync(name);
}

export function missing({ reason }: UnreadType): MissingTypeException {
  return new MissingTypeException(reason);
}

function primitiveOf(name: string, test: (value: unknown) => boolean): TypeInfo {
  const names = [name, ...(JAVA_NAMES[name] ?? [])];
  const supertypes = name === 'string' ? [ANY] : [];
  return {
    ...NOTHING_MORE,
    id: name,
    kind: name === 'object' ? 'other' : 'primitive',
    names,
    supertypes,
    isInstance: test,
  };
}

function arrayOf(element: () => TypeInfo, test: (value: unknown) => boolean): TypeInfo {
  return {
    ...NOTHING_MORE,
    id: 'array',
    kind: 'array',
    supertypes: [ANY],
    get names() {
      return element().names.map((name) => `${name}[]`);
    },
    get typeArguments() {
      return [element()];
    },
    isInstance: test,
  };
}
