export { bindBeans } from './bind-beans.js';
export { InversifyAnnotationBeanPostProcessor } from './inversify-annotation-bean-post-processor.js';
export { InversifyBeanFactory } from './inversify-bean-factory.js';
