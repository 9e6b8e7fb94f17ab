// What `@vernal/cli` needs beyond the public API. Not for applications: it may change in any release.
export * from './reflect/tooling.js';
