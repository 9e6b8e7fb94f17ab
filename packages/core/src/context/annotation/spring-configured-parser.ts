import type { BeanDefinitionParser } from '../../xml/namespace-handler.js';
import { registerBeanConfigurer } from './bean-configurer.js';

/** `<context:spring-configured>` */
export const springConfiguredParser: BeanDefinitionParser = {
  parse(element, { registry }) {
    element.check({});
    registerBeanConfigurer(registry, element.location);
  },
};
