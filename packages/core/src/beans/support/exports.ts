export { ListFactoryBean, MapFactoryBean, SetFactoryBean } from './collection-factory-beans.js';
export { CustomScopeConfigurer } from './custom-scope-configurer.js';
export { FieldRetrievingFactoryBean } from './field-retrieving-factory-bean.js';
export { MethodInvokingBean, MethodInvokingFactoryBean } from './method-invoking-factory-bean.js';
export { type ObjectFactory, ObjectFactoryCreatingFactoryBean } from './object-factory-creating-factory-bean.js';
export { PropertyPathFactoryBean } from './property-path-factory-bean.js';
