import type { BeanDefinitionParser } from '../../xml/namespace-handler.js';
import { registerAnnotationConfigProcessors } from './annotation-config.js';

/** `<context:annotation-config>` */
export const annotationConfigParser: BeanDefinitionParser = {
  parse(element, { registry }) {
    element.check({});
    registerAnnotationConfigProcessors(registry, element.location);
  },
};
