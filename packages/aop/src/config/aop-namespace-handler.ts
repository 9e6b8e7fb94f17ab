import {
  type BeanDefinitionHolder,
  ManagedCollection,
  NamespaceHandlerSupport,
  type ParserContext,
  type XmlElement,
} from '@vernal/core';
import { ANNOTATION_AWARE_CREATOR } from '../aspectj/annotation/annotation-aware-creator.js';
import { createScopedProxy } from '../autoproxy/scoped-proxy.js';
import { ConfigBeanDefinitionParser } from './config-bean-definition-parser.js';
import { PROXY_ATTRIBUTES, registerCreatorFor } from './creator-element.js';

/** The `aop:` namespace. The XML reader finds it by itself where this package is installed. */
export class AopNamespaceHandler extends NamespaceHandlerSupport {
  constructor() {
    super();
    this.registerBeanDefinitionParser('config', new ConfigBeanDefinitionParser());
    this.registerBeanDefinitionParser('aspectj-autoproxy', { parse: parseAutoProxy });
    this.registerBeanDefinitionDecorator('scoped-proxy', { decorate: decorateWithScopedProxy });
  }
}

function parseAutoProxy(element: XmlElement, context: ParserContext): void {
  element.check({ attributes: PROXY_ATTRIBUTES, children: ['include'] });
  const creator = registerCreatorFor(element, context, ANNOTATION_AWARE_CREATOR);
  const patterns = element.children.map((include) => {
    include.check({ attributes: ['name'] });
    return include.requiredAttribute('name');
  });
  if (patterns.length > 0) creator.properties.set('includePatterns', new ManagedCollection('list', patterns));
}

function decorateWithScopedProxy(
  element: XmlElement,
  bean: BeanDefinitionHolder,
  { registry }: ParserContext,
): BeanDefinitionHolder {
  element.check({ attributes: ['proxy-target-class'] });
  const proxyTargetClass = element.booleanAttribute('proxy-target-class') ?? true;
  return { ...bean, definition: createScopedProxy(bean.name, bean.definition, registry, proxyTargetClass) };
}
