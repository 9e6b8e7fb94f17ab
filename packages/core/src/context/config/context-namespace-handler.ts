import { NamespaceHandlerSupport } from '../../xml/namespace-handler.js';
import { annotationConfigParser } from '../annotation/annotation-config-parser.js';
import { componentScanParser } from '../annotation/component-scan-parser.js';
import { springConfiguredParser } from '../annotation/spring-configured-parser.js';
import { propertyOverrideParser, propertyPlaceholderParser } from './property-parsers.js';

/** The `context:` namespace. `@vernal/aop` adds `<context:load-time-weaver>` to it. */
export class ContextNamespaceHandler extends NamespaceHandlerSupport {
  constructor() {
    super();
    this.registerBeanDefinitionParser('property-placeholder', propertyPlaceholderParser);
    this.registerBeanDefinitionParser('property-override', propertyOverrideParser);
    this.registerBeanDefinitionParser('annotation-config', annotationConfigParser);
    this.registerBeanDefinitionParser('component-scan', componentScanParser);
    this.registerBeanDefinitionParser('spring-configured', springConfiguredParser);
  }
}
