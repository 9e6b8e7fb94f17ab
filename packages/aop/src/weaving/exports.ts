export { EnableLoadTimeWeaving, LoadTimeWeaverNamespaceHandler } from './enable-weaving.js';
