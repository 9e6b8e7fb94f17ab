import {
  type AnnotatedMember,
  type Class,
  classType,
  declarationOf,
  didYouMean,
  findMethods,
  IllegalArgumentException,
  type MethodDeclaration,
  type SourceLocation,
} from '@vernal/core';
import type { AnyFunction } from '../../pointcut/method.js';
import { methodsOf } from '../../pointcut/methods-of.js';

/** What has an aspect's method under its name. */
export type Receiver = Record<string, (...args: unknown[]) => unknown>;

type Member = Pick<AnnotatedMember, 'name' | 'static'> & Partial<Pick<AnnotatedMember, 'get'>>;

/** An advice method or a `@Pointcut` method. No instance of its aspect is needed to describe it. */
export class AspectMethod {
  readonly name: string;

  static named(aspectClass: Class, name: string): AspectMethod {
    const method = [false, true]
      .map((isStatic) => new AspectMethod(aspectClass, { name, static: isStatic }))
      .find((each) => each.#implementation ?? each.declaration);
    if (method) return method;
    const hint = didYouMean(
      name,
      methodsOf(aspectClass).map((each) => each.name),
    );
    throw new IllegalArgumentException(`The aspect ${declarationOf(aspectClass).name} has no method '${name}'.${hint}`);
  }

  constructor(
    readonly aspectClass: Class,
    private readonly member: Member,
  ) {
    if (typeof member.name === 'symbol') {
      throw new IllegalArgumentException(
        `${aspectClass.name}[${String(member.name)}] needs a name that is not a symbol.`,
      );
    }
    this.name = member.name;
  }

  /** Of several overloads, the one with the fewest parameters, as in Spring. */
  get declaration(): MethodDeclaration | undefined {
    const count = ({ parameters }: MethodDeclaration): number => parameters?.length ?? 0;
    return findMethods(classType(this.aspectClass), this.name, this.member.static).toSorted(
      (a, b) => count(a) - count(b),
    )[0];
  }

  /** How many parameters JavaScript shows. Undefined for a method that only an instance has. */
  get length(): number | undefined {
    return this.#implementation?.length;
  }

  get source(): SourceLocation | undefined {
    return this.declaration?.location ?? declarationOf(this.aspectClass).location;
  }

  receiverFor(aspect: object): Receiver {
    const self = this.member.static ? this.aspectClass : aspect;
    if (!this.name.startsWith('#')) return self as Receiver;
    return { [this.name]: (this.member.get!(aspect) as Receiver[string]).bind(self) };
  }

  toString(): string {
    return `${declarationOf(this.aspectClass).name}.${this.name}`;
  }

  get #implementation(): AnyFunction | undefined {
    const value: unknown = Reflect.get(this.member.static ? this.aspectClass : this.aspectClass.prototype, this.name);
    return typeof value === 'function' ? (value as AnyFunction) : undefined;
  }
}
