import type { BeanType } from '../reflect/type-token.js';
import { isObject } from '../support/plain-object.js';
import type { FactoryParts } from './creation/factory-parts.js';
import { BeanDefinition } from './definition/bean-definition.js';
import { NoSuchBeanDefinitionException } from './errors.js';

/**
 * Puts ready objects in the place of beans. Each keeps the bean's declared type and qualifiers, so a plain object
 * can stand in for an interface. It gets no injection, callback or advice.
 */
export function overrideBeans(parts: FactoryParts, overrides: Iterable<readonly [string | BeanType, unknown]>): void {
  const { beanFactory, catalog, classPath, predictor, resolver } = parts;
  for (const [key, replacement] of overrides) {
    let name;
    if (typeof key === 'string') {
      name = catalog.canonicalName(key);
      if (!beanFactory.containsBean(name)) throw nothingToOverride(catalog.noSuchBean(key));
    } else {
      const type = classPath.typeOf(key);
      const candidates = resolver.candidates(type, {}, undefined);
      if (candidates.length === 0) throw nothingToOverride(resolver.missing(type));
      name = resolver.choose(candidates, type).name;
    }
    const { primary, fallback, autowireCandidate, order, attributes, source } = catalog.mergedDefinition(name) ?? {};
    const definition = new BeanDefinition({
      targetType: predictor.typeOf(name),
      qualifiers: resolver.qualifiersOf(name),
      primary,
      fallback,
      autowireCandidate,
      order,
      attributes,
      source,
    });
    const children = catalog.definitionNames().filter((each) => catalog.definition(each)!.parent === name);
    // Definitions that inherit from the original keep what they had.
    for (const child of children) catalog.replace(child, catalog.record(child)!.definition);
    catalog.replace(name, definition);
    parts.singletons.removeSingleton(name);
    beanFactory.clearMetadataCache();
    beanFactory.registerSingleton(name, replacement);
    if (isObject(replacement)) parts.standIns.add(replacement);
  }
}

function nothingToOverride({ message }: Error): NoSuchBeanDefinitionException {
  return new NoSuchBeanDefinitionException(`An entry of 'overrides' has no bean to replace. ${message}`);
}
