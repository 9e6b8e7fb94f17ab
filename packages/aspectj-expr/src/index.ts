export { MissingTypeException, PointcutException, PointcutSyntaxException } from './errors.js';
export { type CompiledPointcut, type CompileOptions, compilePointcut } from './matching/compiler.js';
export type { Match } from './matching/match.js';
export type {
  AnnotationInfo,
  Call,
  Formal,
  MethodInfo,
  NamedPointcut,
  ParameterInfo,
  ProxyInfo,
  Scope,
  SignatureInfo,
  Subject,
  TypeInfo,
} from './matching/type-model.js';
export { compileTypePattern } from './matching/type-patterns.js';
export { type ParseOptions, parsePointcut } from './syntax/pointcut-parser.js';
export { printPointcut } from './syntax/printer.js';
export type {
  AnnotationPattern,
  MethodPattern,
  Modifier,
  NamePattern,
  ParameterPattern,
  PointcutNode,
  PointcutReference,
  TypePattern,
} from './syntax/syntax-tree.js';
