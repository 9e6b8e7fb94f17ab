export { PropertiesFactoryBean } from './properties-factory-bean.js';
export { PropertyOverrideConfigurer } from './property-override-configurer.js';
export {
  PropertyPlaceholderConfigurer,
  PropertySourcesPlaceholderConfigurer,
} from './property-sources-placeholder-configurer.js';
