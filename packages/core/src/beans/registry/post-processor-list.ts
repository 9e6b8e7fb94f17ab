import type { Class } from '../../reflect/type-model.js';
import type { InjectionMetadata } from '../injection.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';

/** A factory's bean post-processors, in order, and what they say about each class. */
export class PostProcessorList {
  #all: readonly AnyBeanPostProcessor[] = [];
  /** Those among `all` that have a certain hook, so that no bean has to ask the others. */
  predictors = this.#all;
  substituters = this.#all;
  #describers = this.#all;
  #metadata = new WeakMap<Class, InjectionMetadata>();
  /** The latest that asks for nothing but a constructor's arguments, by how it autowires them. */
  readonly #plain = new Map<InjectionMetadata['autowireConstructor'], InjectionMetadata>();

  get all(): readonly AnyBeanPostProcessor[] {
    return this.#all;
  }

  /** One that is added again moves to the end. */
  add(processor: AnyBeanPostProcessor): void {
    this.#set([...this.#all.filter((each) => each !== processor), processor]);
  }

  remove(processor: AnyBeanPostProcessor): void {
    this.#set(this.#all.filter((each) => each !== processor));
  }

  /** Those that have a part in creating this bean. */
  applicableTo(beanClass: Class, beanName: string): AnyBeanPostProcessor[] {
    return this.#all.filter((processor) => processor.isApplicableTo?.(beanClass, beanName) ?? true);
  }

  injectionMetadata(beanClass: Class): InjectionMetadata {
    if (this.#describers.length === 0) return NO_METADATA;
    return this.#metadata.get(beanClass) ?? this.#describe(beanClass);
  }

  #set(all: readonly AnyBeanPostProcessor[]): void {
    this.#all = all;
    this.predictors = all.filter((each) => each.predictBeanType);
    this.substituters = all.filter((each) => each.postProcessBeforeInstantiation);
    this.#describers = all.filter((each) => each.postProcessInjectionMetadata);
    this.#metadata = new WeakMap();
  }

  #describe(beanClass: Class): InjectionMetadata {
    const described = emptyMetadata();
    this.#describers.forEach((processor) => processor.postProcessInjectionMetadata!(described, beanClass));
    const metadata = this.#shared(described);
    this.#metadata.set(beanClass, metadata);
    return metadata;
  }

  /** Most classes ask for the same, and so need no copy of their own. */
  #shared(metadata: InjectionMetadata): InjectionMetadata {
    const { autowireConstructor, members, initMethods, destroyMethods, qualifiers, parameterHints } = metadata;
    const entries = members.length + initMethods.length + destroyMethods.length + qualifiers.length;
    if (entries + metadata.parameterCounts.size > 0) return metadata;
    const known = this.#plain.get(autowireConstructor);
    const hints = known?.parameterHints;
    if (hints?.length === parameterHints.length && hints.every((hint, i) => hint === parameterHints[i])) return known!;
    this.#plain.set(autowireConstructor, metadata);
    return metadata;
  }
}

function emptyMetadata(): InjectionMetadata {
  return {
    autowireConstructor: false,
    members: [],
    initMethods: [],
    destroyMethods: [],
    qualifiers: [],
    parameterHints: [],
    parameterCounts: new Map(),
  };
}

export const NO_METADATA = emptyMetadata();
