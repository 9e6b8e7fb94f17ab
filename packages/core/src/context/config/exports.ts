export { ContextNamespaceHandler } from './context-namespace-handler.js';
