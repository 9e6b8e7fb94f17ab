import {
  type AnnotationMetadata,
  type BeanDefinitionRegistry,
  createAnnotation,
  Import,
  type ImportBeanDefinitionRegistrar,
} from '@vernal/core';
import { registerWebInfrastructure, type WebMvcOptions } from './web-infrastructure.js';

class WebMvcRegistrar implements ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(importingClass: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    registerWebInfrastructure(registry, importingClass.getAnnotationAttributes(EnableWebMvc)!, importingClass.source);
  }
}

/** Adds a `DispatcherServlet` for the context's controllers, the request scope, and with a `port`, a `WebServer`. */
export const EnableWebMvc = createAnnotation<WebMvcOptions>('EnableWebMvc', {
  attributeNames: ['port', 'host', 'maxBodySize', 'unknownFields'],
  targets: ['class'],
  composes: [Import(WebMvcRegistrar)],
});
