import {
  type Annotation,
  type Class,
  classType,
  findMethods,
  getAnnotation,
  isGlobal,
  type MethodDeclaration,
  type ReferenceType,
  supertypesOf,
  type Type,
} from '@vernal/core';

export type AnyFunction = (...args: never[]) => unknown;

/** A method that can be advised. Types are read only when `declarations` or `returnsPromise` is asked for. */
export class Method {
  /** Whether it is written with `async`. */
  readonly async: boolean;
  /** The `length` of its function. */
  readonly length: number;
  readonly #isGenerator: boolean;
  #declarations: readonly MethodDeclaration[] | undefined;

  constructor(
    readonly name: string,
    /** The nearest class that implements it. `Object` where no class does. */
    readonly declaringClass: Class,
    implementation?: AnyFunction,
    /** The interface that declares it, where the target's class does not have it, as after an introduction. */
    readonly declaringInterface?: ReferenceType,
    /** Only weaving advises static methods. */
    readonly isStatic: boolean = false,
  ) {
    const tag = Object.prototype.toString.call(implementation);
    this.async = tag === '[object AsyncFunction]';
    this.#isGenerator = tag.endsWith('GeneratorFunction]');
    this.length = implementation?.length ?? 0;
  }

  getName(): string {
    return this.name;
  }

  getDeclaringClass(): Class {
    return this.declaringClass;
  }

  /** The attributes of an annotation that stands on it. */
  getAnnotation<Attributes>(annotation: Annotation<Attributes>): Attributes | undefined {
    return getAnnotation(annotation, this.declaringClass, this.name);
  }

  isAnnotationPresent<Attributes>(annotation: Annotation<Attributes>): boolean {
    return this.getAnnotation(annotation) !== undefined;
  }

  /** @internal The object that has it as a property: the class's prototype, or the class. */
  get holder(): object {
    return this.isStatic ? this.declaringClass : (this.declaringClass.prototype as object);
  }

  /** @internal The function that its class has for it now. */
  get implementation(): AnyFunction | undefined {
    return Object.getOwnPropertyDescriptor(this.holder, this.name)?.value as AnyFunction | undefined;
  }

  /** What TypeScript declares, one for each overload. */
  get declarations(): readonly MethodDeclaration[] {
    return (this.#declarations ??= findMethods(
      this.declaringInterface ?? classType(this.declaringClass),
      this.name,
      this.isStatic,
    ));
  }

  /** Whether its callers expect a promise. Undefined where neither its declaration nor a supertype's tells. */
  get returnsPromise(): boolean | undefined {
    if (this.async || this.#isGenerator) return this.async;
    // Only a supertype's promise counts: a method that it declares as `void` may still return one.
    return declaresPromise(this.declarations) ?? (this.#isPromisedBySupertype() || undefined);
  }

  toString(): string {
    return `${this.declaringInterface?.declaration.name ?? this.declaringClass.name}.${this.name}`;
  }

  #isPromisedBySupertype(): boolean {
    if (this.isStatic) return false;
    return supertypesOf(classType(this.declaringClass)).some((type) => declaresPromise(findMethods(type, this.name)));
  }
}

function declaresPromise(overloads: readonly MethodDeclaration[]): boolean | undefined {
  return unanimous(overloads.map(({ async, returnType }) => async || isPromise(returnType)));
}

function isPromise(type: Type): boolean | undefined {
  switch (type.kind) {
    case 'reference':
      return supertypesOf(type).some(
        (each) =>
          isGlobal(each, 'Promise') ||
          isGlobal(each, 'PromiseLike') ||
          each.declaration.methods.some(({ name }) => name === 'then'),
      );
    case 'union':
      return type.members.some(isPromise) || unanimous(type.members.map(isPromise));
    case 'intersection':
      return type.members.some(isPromise) || undefined;
    case 'unknown':
    case 'unread':
    case 'variable':
      return undefined;
    default:
      return false;
  }
}

function unanimous(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}
