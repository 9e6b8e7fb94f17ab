import type { AutowireMode } from '../beans/definition/bean-definition.js';
import type { XmlElement } from './xml-element.js';

/** What a `<beans>` element sets for the beans inside it. */
export interface DocumentDefaults {
  readonly lazyInit?: boolean;
  readonly merge?: boolean;
  readonly autowire?: AutowireMode;
  /** Patterns for the names of the beans that may be autowired. */
  readonly autowireCandidates?: readonly string[];
  readonly initMethod?: string;
  readonly destroyMethod?: string;
}

/** A nested `<beans>` keeps the defaults around it, except where it sets its own. */
export function parseDefaults(beans: XmlElement, outer: DocumentDefaults): DocumentDefaults {
  const patterns = beans.attribute('default-autowire-candidates');
  return {
    lazyInit: defaultableBoolean(beans, 'default-lazy-init') ?? outer.lazyInit,
    merge: defaultableBoolean(beans, 'default-merge') ?? outer.merge,
    autowire: autowireMode(beans, 'default-autowire') ?? outer.autowire,
    autowireCandidates: patterns?.split(',').map((pattern) => pattern.trim()) ?? outer.autowireCandidates,
    initMethod: beans.attribute('default-init-method')?.trim() ?? outer.initMethod,
    destroyMethod: beans.attribute('default-destroy-method')?.trim() ?? outer.destroyMethod,
  };
}

/** `true` or `false`; undefined where the attribute is missing or says `default`. */
export function defaultableBoolean(element: XmlElement, name: string): boolean | undefined {
  const word = element.enumAttribute(name, ['true', 'false', 'default']);
  return word === undefined || word === 'default' ? undefined : word === 'true';
}

export function autowireMode(element: XmlElement, name: string): AutowireMode | undefined {
  const word = element.enumAttribute(name, ['no', 'byName', 'byType', 'constructor', 'autodetect', 'default']);
  return word === 'default' ? undefined : word;
}
