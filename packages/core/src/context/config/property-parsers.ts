import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { RuntimeBeanReference } from '../../beans/definition/values.js';
import { PropertyOverrideConfigurer } from '../../beans/placeholder/property-override-configurer.js';
import { PropertySourcesPlaceholderConfigurer } from '../../beans/placeholder/property-sources-placeholder-configurer.js';
import type { BeanDefinitionParser, ParserContext } from '../../xml/namespace-handler.js';
import type { XmlElement } from '../../xml/xml-element.js';

const LOADING_ATTRIBUTES = [
  'location',
  'properties-ref',
  'file-encoding',
  'order',
  'ignore-resource-not-found',
  'ignore-unresolvable',
  'local-override',
];

/** `<context:property-placeholder>` */
export const propertyPlaceholderParser: BeanDefinitionParser = {
  parse(element, context) {
    element.check({
      attributes: [...LOADING_ATTRIBUTES, 'system-properties-mode', 'value-separator', 'trim-values', 'null-value'],
    });
    const definition = new BeanDefinition({
      className: 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer',
      beanClass: PropertySourcesPlaceholderConfigurer,
      role: 'infrastructure',
      properties: configurerProperties(element, context, {
        ignoreUnresolvablePlaceholders: element.booleanAttribute('ignore-unresolvable'),
        systemPropertiesMode: element.enumAttribute('system-properties-mode', [
          'ENVIRONMENT',
          'NEVER',
          'FALLBACK',
          'OVERRIDE',
        ]),
        valueSeparator: element.attribute('value-separator'),
        trimValues: element.booleanAttribute('trim-values'),
        nullValue: element.attribute('null-value'),
      }),
    });
    return context.defineBean(element, definition);
  },
};

/** `<context:property-override>` */
export const propertyOverrideParser: BeanDefinitionParser = {
  parse(element, context) {
    element.check({ attributes: LOADING_ATTRIBUTES });
    const definition = new BeanDefinition({
      className: 'org.springframework.beans.factory.config.PropertyOverrideConfigurer',
      beanClass: PropertyOverrideConfigurer,
      role: 'infrastructure',
      properties: configurerProperties(element, context, {
        ignoreInvalidKeys: element.booleanAttribute('ignore-unresolvable'),
      }),
    });
    return context.defineBean(element, definition);
  },
};

/** Where a configurer loads from, and its `own` properties, without those that the element leaves out. */
function configurerProperties(
  element: XmlElement,
  { environment }: ParserContext,
  own: Record<string, unknown>,
): [string, unknown][] {
  const [location, reference] = [element.optionalAttribute('location'), element.optionalAttribute('properties-ref')];
  return Object.entries({
    // Resolved first, so that one placeholder can stand for several locations.
    locations: location && environment.resolvePlaceholders(location),
    properties: reference && new RuntimeBeanReference(reference),
    fileEncoding: element.optionalAttribute('file-encoding'),
    order: element.integerAttribute('order'),
    ignoreResourceNotFound: element.booleanAttribute('ignore-resource-not-found'),
    localOverride: element.booleanAttribute('local-override'),
    ...own,
  }).filter(([, value]) => value !== undefined);
}
