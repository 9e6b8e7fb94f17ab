export * from './support/exports.js';
export * from './reflect/exports.js';
export * from './expression/exports.js';
export * from './env/exports.js';
export * from './beans/exports.js';
export * from './xml/exports.js';
export * from './annotation/exports.js';
export * from './context/exports.js';
