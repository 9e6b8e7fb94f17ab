import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { formatLocation } from '../../support/source-location.js';
import { simpleMatch } from '../../support/wildcard.js';
import { autowireMode, defaultableBoolean, type DocumentDefaults } from '../document-defaults.js';
import type { ParserContext } from '../namespace-handler.js';
import type { XmlElement } from '../xml-element.js';

/** A definition with all that the attributes of a `<bean>`, and the defaults around it, say. */
export function parseBeanAttributes(
  element: XmlElement,
  name: string | undefined,
  context: ParserContext,
): BeanDefinition {
  const { defaults } = context;
  if (element.attribute('singleton') !== undefined) {
    const scope = element.attribute('singleton') === 'false' ? 'prototype' : 'singleton';
    element.fail(`Spring 2 replaced the attribute 'singleton'. Write scope="${scope}".`, 'singleton');
  }
  warnOfDependencyCheck(element, 'dependency-check', context);

  const definition = new BeanDefinition();
  const set = <Key extends keyof BeanDefinition>(key: Key, value: BeanDefinition[Key] | undefined): void => {
    if (value !== undefined) definition[key] = value;
  };
  set('source', element.location);
  set('className', element.optionalAttribute('class'));
  set('parent', element.optionalAttribute('parent'));
  // In XML, a child takes its laziness from the file's default, never from its parent.
  if (definition.parent !== undefined) set('lazyInit', false);
  set('scope', element.optionalAttribute('scope') ?? context.containingBean?.scope);
  set('abstract', element.booleanAttribute('abstract'));
  set('lazyInit', defaultableBoolean(element, 'lazy-init') ?? defaults.lazyInit);
  set('autowire', autowireMode(element, 'autowire') ?? defaults.autowire);
  set('autowireCandidate', defaultableBoolean(element, 'autowire-candidate') ?? isCandidateByDefault(name, defaults));
  set('primary', element.booleanAttribute('primary'));
  if (element.attribute('depends-on')) set('dependsOn', element.listAttribute('depends-on'));
  set('factoryBean', element.optionalAttribute('factory-bean'));
  set('factoryMethod', element.optionalAttribute('factory-method'));

  const initMethod = element.attribute('init-method')?.trim();
  set('initMethod', initMethod ?? defaults.initMethod);
  if (definition.initMethod) set('initMethodOptional', initMethod === undefined);
  const destroyMethod = element.attribute('destroy-method')?.trim();
  set('destroyMethod', destroyMethod ?? defaults.destroyMethod);
  if (definition.destroyMethod) set('destroyMethodOptional', destroyMethod === undefined);
  return definition;
}

/** The old DTD still allows these attributes, and today's Spring ignores them. */
export function warnOfDependencyCheck(element: XmlElement, attribute: string, { logger }: ParserContext): void {
  const mode = element.enumAttribute(attribute, ['none', 'default', 'simple', 'objects', 'all']);
  if (mode === undefined || mode === 'none' || mode === 'default') return;
  const advice = 'Make what is required a constructor argument.';
  logger.warn(`${formatLocation(element.location)}: '${attribute}' has no effect, as in Spring since 5.0. ${advice}`);
}

function isCandidateByDefault(name: string | undefined, defaults: DocumentDefaults): boolean | undefined {
  return defaults.autowireCandidates?.some((pattern) => name !== undefined && simpleMatch(pattern, name));
}
