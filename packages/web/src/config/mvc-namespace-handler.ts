import { BeanDefinition, NamespaceHandlerSupport, type ParserContext, type XmlElement } from '@vernal/core';
import type { UnknownFields } from '../convert/object-reader.js';
import { MappedInterceptor } from '../dispatch/interceptors.js';
import { messageOf } from '../http/thrown.js';
import { registerWebInfrastructure } from './web-infrastructure.js';

/** Reads `<mvc:annotation-driven>` and `<mvc:interceptors>`. It is found with no import. */
export class MvcNamespaceHandler extends NamespaceHandlerSupport {
  constructor() {
    super();
    this.registerBeanDefinitionParser('annotation-driven', { parse: parseAnnotationDriven });
    this.registerBeanDefinitionParser('interceptors', { parse: parseInterceptors });
  }
}

function parseAnnotationDriven(element: XmlElement, { registry }: ParserContext): void {
  element.check({ attributes: ['port', 'host', 'max-body-size', 'unknown-fields'] });
  const options = {
    port: element.attribute('port'),
    host: element.attribute('host'),
    maxBodySize: element.attribute('max-body-size'),
    unknownFields: element.attribute('unknown-fields') as UnknownFields | undefined,
  };
  try {
    registerWebInfrastructure(registry, options, element.location);
  } catch (error) {
    element.fail(messageOf(error));
  }
}

async function parseInterceptors(element: XmlElement, context: ParserContext): Promise<void> {
  element.check({ children: ['interceptor'], foreignChildren: true });
  for (const child of element.children) {
    const isMapped = child.namespace === element.namespace;
    const pathsOf = (name: string): string[] => (isMapped ? child.childrenNamed(name).map(pathOf) : []);
    const definition = new BeanDefinition({ beanClass: MappedInterceptor, role: 'infrastructure' });
    const interceptor = await context.parseValue(isMapped ? interceptorIn(child) : child, definition);
    definition.constructorArgs = [pathsOf('mapping'), pathsOf('exclude-mapping'), interceptor].map((value, index) => ({
      value,
      index,
    }));
    context.registerBean(child, definition);
  }
}

function interceptorIn(element: XmlElement): XmlElement {
  element.check({ children: ['mapping', 'exclude-mapping'], foreignChildren: true });
  const [bean, surplus] = element.children.filter(({ namespace }) => namespace !== element.namespace);
  return bean && !surplus ? bean : element.fail(`${element} takes one <bean> or <ref>.`);
}

function pathOf(element: XmlElement): string {
  element.check({ attributes: ['path'] });
  return element.requiredAttribute('path');
}
