import type { ProxyInfo, Subject, TypeInfo } from '@vernal/aspectj-expr';
import { annotatedMembers, type Annotation, type ConfigurableListableBeanFactory, hasAnnotations } from '@vernal/core';
import { resolveInterface } from '../../pointcut/interface-types.js';
import type { AdvisedSubject } from '../../pointcut/pointcut.js';
import type { TypeModel } from './type-model.js';

/** A bean and its proxy as pointcuts see them. */
export class SubjectInfo implements Subject, ProxyInfo {
  readonly type: TypeInfo;
  #isAnnotated: boolean | undefined;
  #beanNames: readonly string[] | undefined;

  constructor(
    private readonly subject: AdvisedSubject,
    readonly model: TypeModel,
    private readonly beanFactory: ConfigurableListableBeanFactory | undefined,
  ) {
    this.type = model.ofClass(subject.kind === 'static' ? Function : subject.targetClass);
  }

  get proxy(): ProxyInfo {
    return this;
  }

  /** Its name and aliases. A name that the container made up, such as `shop.Cart#0`, is not one to match. */
  get beanNames(): readonly string[] {
    const { beanName } = this.subject;
    if (beanName === undefined || beanName.includes('#')) return [];
    return (this.#beanNames ??= [beanName, ...(this.beanFactory?.getAliases(beanName) ?? [])]);
  }

  mayHaveMethodWith({ id }: TypeInfo): boolean {
    const { targetClass } = this.subject;
    this.#isAnnotated ??= hasAnnotations(targetClass);
    return this.#isAnnotated && annotatedMembers(targetClass, id as Annotation).length > 0;
  }

  isInstanceOf(required: TypeInfo): boolean | undefined {
    const { model } = this;
    const { kind, introducedInterfaces } = this.subject;
    const fits = (type: TypeInfo): boolean =>
      type.id === required.id || type.supertypes.some(({ id }) => id === required.id);
    if (introducedInterfaces.some((each) => fits(model.ofReference(resolveInterface(each, model.classPath)))))
      return true;
    if (!fits(this.type)) return false;
    // An interface proxy is not of its target's class, and the kind of proxy may be yet to choose.
    return required.kind !== 'class' || (kind && kind !== 'interface');
  }
}
