// What `@vernal/cli` needs beyond the public API. Not for applications: it may change in any release.
export * from './reflect/tooling.js';
export * from './inspection/tooling.js';
export { MASK } from './support/secrets.js';
export { readXmlText } from './xml/document/encoding.js';
