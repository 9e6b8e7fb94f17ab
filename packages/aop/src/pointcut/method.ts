import {
  type Class,
  classType,
  findMethods,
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
    this.async = Object.prototype.toString.call(implementation) === '[object AsyncFunction]';
    this.length = implementation?.length ?? 0;
  }

  getName(): string {
    return this.name;
  }

  getDeclaringClass(): Class {
    return this.declaringClass;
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

  /** Whether its callers expect a promise. Undefined where the declaration does not tell. */
  get returnsPromise(): boolean | undefined {
    return this.async || unanimous(this.declarations.map(({ async, returnType }) => async || isPromise(returnType)));
  }

  toString(): string {
    return `${this.declaringInterface?.declaration.name ?? this.declaringClass.name}.${this.name}`;
  }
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
