import type { Class } from '../../reflect/type-model.js';
import { getOrCreate } from '../../support/get-or-create.js';
import type { InjectionMetadata } from '../injection.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';

/** A factory's bean post-processors, in order, and what they say about each class. */
export class PostProcessorList {
  #all: readonly AnyBeanPostProcessor[] = [];
  #metadata = new WeakMap<Class, InjectionMetadata>();

  get all(): readonly AnyBeanPostProcessor[] {
    return this.#all;
  }

  /** One that is added again moves to the end. */
  add(processor: AnyBeanPostProcessor): void {
    this.remove(processor);
    this.#all = [...this.#all, processor];
  }

  remove(processor: AnyBeanPostProcessor): void {
    this.#all = this.#all.filter((each) => each !== processor);
    this.#metadata = new WeakMap();
  }

  /** Those that have a part in creating this bean. */
  applicableTo(beanClass: Class, beanName: string): AnyBeanPostProcessor[] {
    return this.#all.filter((processor) => processor.isApplicableTo?.(beanClass, beanName) ?? true);
  }

  injectionMetadata(beanClass: Class): InjectionMetadata {
    if (!this.#all.some((processor) => processor.postProcessInjectionMetadata)) return NO_METADATA;
    return getOrCreate(this.#metadata, beanClass, () => {
      const metadata = emptyMetadata();
      for (const processor of this.#all) processor.postProcessInjectionMetadata?.(metadata, beanClass);
      return metadata;
    });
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
