import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { formatLocation } from '../../support/source-location.js';
import { simpleMatch } from '../../support/wildcard.js';
import { autowireMode, defaultableBoolean, type DocumentDefaults } from '../document-defaults.js';
import type { ParserContext } from '../namespace-handler.js';
import type { XmlElement } from '../xml-element.js';

type AttributeReader = (definition: BeanDefinition, element: XmlElement, context: ParserContext) => unknown;

/** What each attribute of a `<bean>` does. Blank, or `default`, it leaves what the defaults have set. */
const READERS = new Map<string, AttributeReader>([
  ['class', (bean, element) => set(bean, 'className', element.optionalAttribute('class'))],
  ['parent', (bean, element) => set(bean, 'parent', element.optionalAttribute('parent'))],
  ['scope', (bean, element) => set(bean, 'scope', element.optionalAttribute('scope'))],
  ['abstract', (bean, element) => set(bean, 'abstract', element.booleanAttribute('abstract'))],
  ['primary', (bean, element) => set(bean, 'primary', element.booleanAttribute('primary'))],
  ['lazy-init', (bean, element) => set(bean, 'lazyInit', defaultableBoolean(element, 'lazy-init'))],
  ['autowire', (bean, element) => set(bean, 'autowire', autowireMode(element, 'autowire'))],
  [
    'autowire-candidate',
    (bean, element) => set(bean, 'autowireCandidate', defaultableBoolean(element, 'autowire-candidate')),
  ],
  [
    'depends-on',
    (bean, element) => element.attribute('depends-on') && set(bean, 'dependsOn', element.listAttribute('depends-on')),
  ],
  ['factory-bean', (bean, element) => set(bean, 'factoryBean', element.optionalAttribute('factory-bean'))],
  ['factory-method', (bean, element) => set(bean, 'factoryMethod', element.optionalAttribute('factory-method'))],
  ['init-method', (bean, element) => setCallback(bean, 'initMethod', element.attribute('init-method')!.trim(), false)],
  [
    'destroy-method',
    (bean, element) => setCallback(bean, 'destroyMethod', element.attribute('destroy-method')!.trim(), false),
  ],
  ['dependency-check', (_, element, context) => warnOfDependencyCheck(element, 'dependency-check', context)],
  ['singleton', (_, element) => rejectSingletonAttribute(element)],
]);

/** A definition with all that the attributes of a `<bean>`, and the defaults around it, say. */
export function parseBeanAttributes(
  element: XmlElement,
  name: string | undefined,
  context: ParserContext,
): BeanDefinition {
  const definition = new BeanDefinition();
  definition.source = element.location;
  if (context.containingBean) set(definition, 'scope', context.containingBean.scope);
  applyDefaults(definition, name, context.defaults);
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++)
    READERS.get(attributes[index]!.qualifiedName)?.(definition, element, context);
  // In XML, a child takes its laziness from the file's default, never from its parent.
  if (definition.parent !== undefined) definition.lazyInit ??= false;
  return definition;
}

function applyDefaults(definition: BeanDefinition, name: string | undefined, defaults: DocumentDefaults): void {
  const { lazyInit, autowire, autowireCandidates, initMethod, destroyMethod } = defaults;
  if (lazyInit !== undefined) definition.lazyInit = lazyInit;
  if (autowire !== undefined) definition.autowire = autowire;
  if (autowireCandidates) definition.autowireCandidate = matchesAny(autowireCandidates, name);
  if (initMethod !== undefined) setCallback(definition, 'initMethod', initMethod, true);
  if (destroyMethod !== undefined) setCallback(definition, 'destroyMethod', destroyMethod, true);
}

function set<Key extends keyof BeanDefinition>(
  definition: BeanDefinition,
  key: Key,
  value: BeanDefinition[Key] | undefined,
): void {
  if (value !== undefined) definition[key] = value;
}

/** The empty name turns the callback off. */
function setCallback(
  definition: BeanDefinition,
  key: 'initMethod' | 'destroyMethod',
  method: string,
  isOptional: boolean,
): void {
  definition[key] = method;
  if (method) definition[`${key}Optional`] = isOptional;
  else delete definition[`${key}Optional`];
}

function rejectSingletonAttribute(element: XmlElement): never {
  const scope = element.attribute('singleton') === 'false' ? 'prototype' : 'singleton';
  return element.fail(`Spring 2 replaced the attribute 'singleton'. Write scope="${scope}".`, 'singleton');
}

/** The old DTD still allows these attributes, and today's Spring ignores them. */
export function warnOfDependencyCheck(element: XmlElement, attribute: string, { logger }: ParserContext): void {
  const mode = element.enumAttribute(attribute, ['none', 'default', 'simple', 'objects', 'all']);
  if (mode === undefined || mode === 'none' || mode === 'default') return;
  const advice = 'Make what is required a constructor argument.';
  logger.warn(`${formatLocation(element.location)}: '${attribute}' has no effect, as in Spring since 5.0. ${advice}`);
}

function matchesAny(patterns: readonly string[], name: string | undefined): boolean {
  return name !== undefined && patterns.some((pattern) => simpleMatch(pattern, name));
}
