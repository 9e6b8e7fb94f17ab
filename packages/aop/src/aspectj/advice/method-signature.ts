import {
  type Class,
  type ClassPath,
  classType,
  declarationOf,
  formatType,
  type MethodDeclaration,
  supertypesOf,
  type Type,
  type TypeDeclaration,
  UNKNOWN,
} from '@vernal/core';
import type { Method } from '../../pointcut/method.js';
import type { AdvisedSubject } from '../../pointcut/pointcut.js';

/** The method of a join point. Types are read only when they are asked for. */
export class MethodSignature {
  readonly #method: Method;
  readonly #subject: AdvisedSubject;
  readonly #classPath: ClassPath;
  #owner: TypeDeclaration | undefined;

  /** @internal */
  constructor(method: Method, subject: AdvisedSubject, classPath: ClassPath) {
    this.#method = method;
    this.#subject = subject;
    this.#classPath = classPath;
  }

  getName(): string {
    return this.#method.name;
  }

  getMethod(): Method {
    return this.#method;
  }

  /** The class that holds the method's code. */
  getDeclaringType(): Class {
    return this.#method.declaringClass;
  }

  /** The name on the class path of what the caller sees: on an interface proxy the interface, or else the class. */
  getDeclaringTypeName(): string {
    return this.#classPath.nameOf(this.#declaringType);
  }

  /** Those of the first overload. Undefined where no source has them; `arg0` for a first one that is destructured. */
  getParameterNames(): string[] | undefined {
    return this.#declaration?.parameters?.map(({ name }, index) => name ?? `arg${index}`);
  }

  getParameterTypes(): Type[] | undefined {
    return this.#declaration?.parameters?.map(({ type }) => type);
  }

  getReturnType(): Type | undefined {
    return this.#declaration?.returnType;
  }

  /** `Cart.add(..)` */
  toShortString(): string {
    const count = this.#declaration?.parameters?.length ?? this.#method.length;
    return `${this.#declaringType.name}.${this.getName()}(${count > 0 ? '..' : ''})`;
  }

  /** `void shop.Cart.add(Item)` */
  toString(): string {
    return this.#format(formatType);
  }

  /** `public void shop.Cart.add(shop.Item)` */
  toLongString(): string {
    const qualified = (type: Type): string => {
      if (type.kind === 'array' && type.element.kind === 'reference') return `${qualified(type.element)}[]`;
      if (type.kind !== 'reference') return formatType(type);
      const typeArguments = type.typeArguments.map(qualified).join(', ');
      return this.#classPath.nameOf(type.declaration) + (typeArguments && `<${typeArguments}>`);
    };
    return `${this.#declaration?.visibility ?? 'public'} ${this.#format(qualified)}`;
  }

  /** @internal Whether it can be called with so many arguments, as far as is known. */
  takes(count: number): boolean {
    const { declarations } = this.#method;
    return (
      declarations.length === 0 ||
      declarations.some(
        ({ parameters }) =>
          !parameters ||
          ((count <= parameters.length || parameters.at(-1)?.rest) &&
            parameters.slice(count).every(({ optional, rest }) => optional || rest)),
      )
    );
  }

  get #declaration(): MethodDeclaration | undefined {
    return this.#method.declarations[0];
  }

  get #declaringType(): TypeDeclaration {
    if (this.#owner) return this.#owner;
    const { name, declaringInterface, declaringClass } = this.#method;
    const { kind, targetClass } = this.#subject;
    const declares = ({ declaration }: { declaration: TypeDeclaration }): boolean =>
      declaration.kind === 'interface' && declaration.methods.some((method) => method.name === name);
    const seen =
      declaringInterface ?? (kind === 'interface' ? supertypesOf(classType(targetClass)).find(declares) : undefined);
    return (this.#owner = seen?.declaration ?? declarationOf(declaringClass));
  }

  #format(format: (type: Type) => string): string {
    const parameters = this.getParameterTypes()?.map(format).join(',') ?? '..';
    return `${format(this.getReturnType() ?? UNKNOWN)} ${this.getDeclaringTypeName()}.${this.getName()}(${parameters})`;
  }
}
