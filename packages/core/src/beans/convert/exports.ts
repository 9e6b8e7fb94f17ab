export { ConversionService, type Converter } from './conversion-service.js';
export { ConversionServiceFactoryBean } from './conversion-service-factory-bean.js';
