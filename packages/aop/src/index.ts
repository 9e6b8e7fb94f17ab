export * from './pointcut/exports.js';
export * from './advice/exports.js';
export * from './target/exports.js';
export * from './proxy/exports.js';
export * from './autoproxy/exports.js';
export * from './aspectj/exports.js';
export * from './config/exports.js';
export * from './weaving/exports.js';
