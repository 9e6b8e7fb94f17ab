export { AnnotationConfigApplicationContext } from './annotation-config-application-context.js';
export { ConfigurationClassPostProcessor } from './annotation-config.js';
export { EnableSpringConfigured } from './bean-configurer.js';
export { EventListener } from './event-listener.js';
