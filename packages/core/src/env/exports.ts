export { MalformedFileException } from '../support/decode-text.js';
export { Environment, type EnvironmentOptions } from './environment.js';
export type { PropertyType } from './property-types.js';
export { PlaceholderResolutionException } from './placeholder-parser.js';
export { loadPropertySource, type PropertyFileOptions } from './property-files.js';
export { MapPropertySource, type MutablePropertySources, SystemEnvironmentPropertySource } from './property-source.js';
