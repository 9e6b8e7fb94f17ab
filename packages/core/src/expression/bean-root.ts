import { didYouMean } from '../support/suggestion.js';
import { Problem } from './errors.js';

export interface NamedBeans {
  containsBean(name: string): boolean;
  getBean(name: string): unknown;
  /** For suggestions. */
  beanNames?(): Iterable<string>;
}

/** The root of an expression in a bean definition: its properties are the beans. */
export class BeanRoot {
  readonly #beans: NamedBeans;

  constructor(beans: NamedBeans) {
    this.#beans = beans;
  }

  containsObject(name: string): boolean {
    return this.#beans.containsBean(name);
  }

  /** Spring's way to a bean that may not exist: `#{getObject('cache')}`. */
  getObject(name: string): unknown {
    return this.containsObject(name) ? this.#beans.getBean(name) : null;
  }

  require(name: string): unknown {
    if (this.containsObject(name)) return this.#beans.getBean(name);
    const suggestion = didYouMean(name, this.#beans.beanNames?.() ?? []);
    throw new Problem(`No bean is named '${name}'.${suggestion || ' For text, use quotes.'}`);
  }
}
