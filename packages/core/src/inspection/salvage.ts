// A bean whose definition is at fault keeps its name and its likely type, so that its users are not blamed for it.

import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { BeanDefinition } from '../beans/definition/bean-definition.js';
import type { BeanCatalog } from '../beans/registry/bean-catalog.js';
import type { ClassPath } from '../reflect/class-path.js';
import type { Type } from '../reflect/type-model.js';
import type { SourceLocation } from '../support/source-location.js';
import { readXmlDocument } from '../xml/document/read-document.js';
import { isBeansElement } from '../xml/elements/beans-schema.js';
import type { XmlElement } from '../xml/xml-element.js';

/** What a failure can leave a factory without. Faults that may follow from it are not reported. */
export type Loss = 'beans' | 'properties' | 'placeholders';

/** For the elements that have no id, and yet define nothing that a bean could ask for. */
const LOSSES_BY_ELEMENT: Readonly<Record<string, readonly Loss[] | undefined>> = {
  'property-placeholder': ['properties'],
  'property-override': [],
  alias: [],
  config: [],
  'aspectj-autoproxy': [],
  'load-time-weaver': [],
};
const ALL: readonly Loss[] = ['beans', 'properties'];

/** Defines the names that the element at `location` would have. Gives them, and what else went with the element. */
export function salvageElement(
  parts: FactoryParts,
  location: SourceLocation,
): { names: string[]; losses: readonly Loss[] } {
  const element = topLevelElementAt(location);
  if (element === undefined) return { names: [], losses: ALL };
  if (isBeansElement(element, 'beans')) return { names: [], losses: [] };
  const names = namesIn(element).filter((name) => !parts.beanFactory.isBeanNameInUse(name) && !name.startsWith('&'));
  const className = element.optionalAttribute('class');
  const isBean = isBeansElement(element, 'bean');
  const [name = `${className}#${location.line}`, ...others] = names;
  const define = (each: string, facts: Partial<BeanDefinition> = {}): void =>
    parts.beanFactory.registerBeanDefinition(each, new BeanDefinition({ ...facts, source: element.location }));
  if (!isBean) {
    for (const each of names) define(each);
    return { names, losses: LOSSES_BY_ELEMENT[element.name] ?? (element.attribute('id') ? [] : ALL) };
  }
  const losses: Loss[] = className?.includes('Placeholder') ? ['properties'] : [];
  // A second bean of a name that is taken adds nothing.
  if (names.length === 0 && namesIn(element).length > 0) return { names, losses };
  const hasType = className !== undefined && element.attribute('factory-method') === undefined;
  define(name, {
    targetType: hasType ? likelyType(className, parts.classPath) : undefined,
    primary: element.attribute('primary') === 'true',
    abstract: element.attribute('abstract') === 'true',
  });
  for (const alias of others) parts.beanFactory.registerAlias(name, alias);
  return { names: [name], losses };
}

/** A definition without the class or the parent that cannot be had. Its values stay, to be checked. */
export function salvageDefinition(definition: BeanDefinition, classPath: ClassPath): BeanDefinition {
  const { className, factoryMethod, targetType } = definition;
  const likely = className === undefined || factoryMethod !== undefined ? undefined : likelyType(className, classPath);
  const lost = { parent: undefined, className: undefined, factoryBean: undefined, factoryMethod: undefined };
  return new BeanDefinition({ ...definition, ...lost, targetType: targetType ?? likely });
}

/** A definition, and then those of its parents that exist. */
export function lineageOf(name: string, catalog: BeanCatalog): BeanDefinition[] {
  const own = catalog.definition(name);
  const lineage = new Set(own ? [own] : []);
  for (const { parent } of lineage) {
    const next = parent === undefined ? undefined : catalog.definition(catalog.canonicalName(parent));
    if (next) lineage.add(next);
  }
  return [...lineage];
}

function likelyType(className: string, classPath: ClassPath): Type | undefined {
  try {
    const [, suggested] = /'(.+)'/.exec(classPath.suggestType(className)) ?? [];
    return classPath.findType(className) ?? (suggested === undefined ? undefined : classPath.findType(suggested));
  } catch {
    // It is not even a name.
    return undefined;
  }
}

function topLevelElementAt({ file, line }: SourceLocation): XmlElement | undefined {
  let element: XmlElement;
  try {
    element = readXmlDocument(file);
  } catch {
    return undefined;
  }
  if (!isBeansElement(element, 'beans')) return undefined;
  for (
    let child;
    isBeansElement(element, 'beans') && (child = element.children.findLast((each) => each.location.line <= line));
  )
    element = child;
  return element;
}

function namesIn(element: XmlElement): string[] {
  const own = isBeansElement(element, 'bean') ? ['id', 'name'] : ['id', 'alias'];
  const names = own.flatMap((attribute) => element.attribute(attribute)?.match(/[^,;\s]+/g) ?? []);
  return [...new Set(isBeansElement(element, 'bean') ? names : [...names, ...element.children.flatMap(namesIn)])];
}
