import {
  type BeanFactory,
  type Class,
  type ClassPath,
  classType,
  type ConfigurableListableBeanFactory,
  declarationOf,
  declareInterfaces,
  findMethods,
  IllegalArgumentException,
  type ReferenceType,
  type SourceLocation,
  supertypesOf,
} from '@vernal/core';
import type { Advice } from '../advice/advice.js';
import { IntroductionAdvisor } from '../advice/advisor.js';
import { DelegatePerTargetObjectIntroductionInterceptor, DelegatingIntroduction } from '../advice/introduction.js';
import { membersOf, resolveInterface } from '../pointcut/interface-types.js';
import type { ClassFilter, InterfaceType } from '../pointcut/pointcut.js';
import { at } from './pointcut-errors.js';
import { TypePatternClassFilter } from './type-pattern.js';
import { suggestType } from './types/name-scope.js';

/** Gives the beans that match a type pattern an interface, unless they have it already. */
export class DeclareParentsAdvisor implements IntroductionAdvisor {
  static {
    declareInterfaces(this, IntroductionAdvisor);
  }

  typesMatching: string = '';
  /** An interface, or its name. */
  implementInterface: unknown;
  /** Each target gets an instance of this. */
  defaultImpl: Class | undefined;
  /** Or all targets share the bean of this name. */
  delegateBeanName: string | undefined;
  source: SourceLocation | undefined;

  #interface!: ReferenceType;
  #advice!: DelegatingIntroduction;
  #classFilter!: ClassFilter;

  get description(): string {
    return `introduction of ${this.#interface.declaration.name}`;
  }

  setBeanFactory(given: BeanFactory): void {
    const beanFactory = given as ConfigurableListableBeanFactory;
    this.resolve(beanFactory.classPath, { beanFactory });
  }

  /** @internal Looks its names up, once its properties are set. */
  resolve(
    classpath: ClassPath,
    { beanFactory, declarationScope }: { beanFactory?: BeanFactory; declarationScope?: Class },
  ): this {
    const { source, implementInterface: name } = this;
    if (typeof name === 'string' && !classpath.findType(name)) {
      throw new IllegalArgumentException(
        `There is no interface '${name}' to introduce.${suggestType(classpath, name)}`,
      );
    }
    const type = (this.#interface = resolveInterface(this.implementInterface as InterfaceType | string, classpath));
    this.#advice = this.defaultImpl
      ? new DelegatePerTargetObjectIntroductionInterceptor(this.defaultImpl, type)
      : new BeanIntroduction(beanFactory!, this.delegateBeanName!, type);
    this.#checkDelegate(this.#advice.delegateClass);
    const pattern = new TypePatternClassFilter(this.typesMatching, { classpath, declarationScope, source });
    this.#classFilter = {
      matches: (targetClass) =>
        pattern.matches(targetClass) &&
        !supertypesOf(classType(targetClass)).some(({ declaration }) => declaration === type.declaration),
    };
    return this;
  }

  getAdvice(): Advice {
    return this.#advice;
  }

  getClassFilter(): ClassFilter {
    return this.#classFilter;
  }

  getInterfaces(): readonly InterfaceType[] {
    return [this.#interface];
  }

  #checkDelegate(delegateClass: Class): void {
    const { name: delegate, unread } = declarationOf(delegateClass);
    // Without its types, a class does not show the methods that are arrow-function properties.
    if (unread) return;
    const lacking = membersOf(this.#interface).methods.find(
      (name) =>
        !findMethods(this.#interface, name)[0]?.optional && findMethods(classType(delegateClass), name).length === 0,
    );
    if (lacking === undefined) return;
    throw new IllegalArgumentException(
      `${delegate} cannot serve for the ${this.description}${at(this.source)}: it has no method '${lacking}'.`,
    );
  }
}

/** Looks its delegate up on the first call, so that finding advisors does not create it. */
class BeanIntroduction extends DelegatingIntroduction {
  override readonly delegateClass: Class;
  #delegate: object | undefined;

  constructor(
    private readonly beanFactory: BeanFactory,
    private readonly beanName: string,
    type: ReferenceType,
  ) {
    super([type]);
    this.delegateClass = beanFactory.getType(beanName) ?? Object;
  }

  override delegateFor(): object {
    return (this.#delegate ??= this.beanFactory.getBean<object>(this.beanName));
  }
}
