import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { PropertiesFactoryBean } from '../../beans/placeholder/properties-factory-bean.js';
import { ListFactoryBean, MapFactoryBean, SetFactoryBean } from '../../beans/support/collection-factory-beans.js';
import { FieldRetrievingFactoryBean } from '../../beans/support/field-retrieving-factory-bean.js';
import { PropertyPathFactoryBean } from '../../beans/support/property-path-factory-bean.js';
import type { Class } from '../../reflect/type-model.js';
import { parseCollection, parseMap, parseProps } from '../elements/value-elements.js';
import { NamespaceHandlerSupport, type ParserContext } from '../namespace-handler.js';
import type { XmlElement } from '../xml-element.js';

/** The `util:` namespace. Each element is short for a stock `FactoryBean`. */
export class UtilNamespaceHandler extends NamespaceHandlerSupport {
  constructor() {
    super();
    this.registerBeanDefinitionParser('constant', { parse: parseConstant });
    this.registerBeanDefinitionParser('property-path', { parse: parsePropertyPath });
    this.registerBeanDefinitionParser('list', { parse: parseList });
    this.registerBeanDefinitionParser('set', { parse: parseSet });
    this.registerBeanDefinitionParser('map', { parse: parseUtilMap });
    this.registerBeanDefinitionParser('properties', { parse: parseProperties });
  }
}

function parseConstant(element: XmlElement, context: ParserContext): BeanDefinition {
  element.check({ attributes: ['id', 'static-field'] });
  const field = withoutSpaces(element.requiredAttribute('static-field'));
  const definition = stockBean(element, context, 'FieldRetrievingFactoryBean', FieldRetrievingFactoryBean);
  definition.properties.set('staticField', field);
  return context.defineBean(element, definition, element.optionalAttribute('id') ?? field);
}

function parsePropertyPath(element: XmlElement, context: ParserContext): BeanDefinition {
  element.check({ attributes: ['id', 'path'] });
  const path = withoutSpaces(element.requiredAttribute('path'));
  const dot = path.indexOf('.');
  if (dot < 1) element.fail(`'path' of ${element} must be a bean's name, a dot and a property: 'server.port'.`, 'path');
  const definition = stockBean(element, context, 'PropertyPathFactoryBean', PropertyPathFactoryBean);
  definition.properties.set('targetBeanName', path.slice(0, dot)).set('propertyPath', path.slice(dot + 1));
  return context.defineBean(element, definition, element.optionalAttribute('id') ?? path);
}

async function parseList(element: XmlElement, context: ParserContext): Promise<BeanDefinition> {
  checkCollection(element, context, ['value-type', 'list-class']);
  const definition = stockBean(element, context, 'ListFactoryBean', ListFactoryBean);
  setIfGiven(definition, 'targetListClass', element.optionalAttribute('list-class'));
  definition.properties.set('sourceList', await parseCollection(element, 'list', definition, context));
  return context.defineBean(element, definition);
}

async function parseSet(element: XmlElement, context: ParserContext): Promise<BeanDefinition> {
  checkCollection(element, context, ['value-type', 'set-class']);
  const definition = stockBean(element, context, 'SetFactoryBean', SetFactoryBean);
  setIfGiven(definition, 'targetSetClass', element.optionalAttribute('set-class'));
  definition.properties.set('sourceSet', await parseCollection(element, 'set', definition, context));
  return context.defineBean(element, definition);
}

async function parseUtilMap(element: XmlElement, context: ParserContext): Promise<BeanDefinition> {
  checkCollection(element, context, ['key-type', 'value-type', 'map-class']);
  const definition = stockBean(element, context, 'MapFactoryBean', MapFactoryBean);
  setIfGiven(definition, 'targetMapClass', element.optionalAttribute('map-class'));
  definition.properties.set('sourceMap', await parseMap(element, definition, context));
  return context.defineBean(element, definition);
}

function parseProperties(element: XmlElement, context: ParserContext): BeanDefinition {
  checkCollection(element, context, ['value-type', 'location', 'ignore-resource-not-found', 'local-override']);
  const definition = stockBean(element, context, 'PropertiesFactoryBean', PropertiesFactoryBean);
  const location = element.optionalAttribute('location');
  setIfGiven(definition, 'locations', location && context.environment.resolvePlaceholders(location));
  setIfGiven(definition, 'ignoreResourceNotFound', element.booleanAttribute('ignore-resource-not-found'));
  setIfGiven(definition, 'localOverride', element.booleanAttribute('local-override'));
  definition.properties.set('properties', parseProps(element, context));
  return context.defineBean(element, definition);
}

function checkCollection(element: XmlElement, context: ParserContext, attributes: readonly string[]): void {
  element.check({ attributes: ['id', 'scope', ...attributes], foreignChildren: true, children: NESTABLE });
  if (!context.containingBean && element.optionalAttribute('id') === undefined) {
    element.fail(`${element} needs an 'id', unless it stands inside a bean.`);
  }
}

const NESTABLE = ['constant', 'property-path', 'list', 'set', 'map', 'properties'];

function stockBean(element: XmlElement, context: ParserContext, name: string, beanClass: Class): BeanDefinition {
  return new BeanDefinition({
    className: `org.springframework.beans.factory.config.${name}`,
    beanClass,
    scope: element.optionalAttribute('scope') ?? context.containingBean?.scope,
    source: element.location,
  });
}

function setIfGiven(definition: BeanDefinition, property: string, value: unknown): void {
  if (value !== undefined) definition.properties.set(property, value);
}

/** A long name may be spread over lines. */
function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, '');
}
