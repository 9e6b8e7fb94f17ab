export type {
  AnnotatedMember,
  Annotation,
  AnnotationOptions,
  AnnotationTarget,
  AnnotationUse,
  AppliedAnnotation,
  AttributesOf,
} from './annotation-model.js';
export {
  annotatedMembers,
  annotationsOf,
  createAnnotation,
  findAnnotation,
  getAnnotation,
  getAnnotations,
  hasAnnotations,
  isAnnotation,
  parameterAnnotationsOf,
} from './annotations.js';
export { declareInterfaces, declaresInterface } from './interfaces.js';
export type * from './type-model.js';
export { type BeanType, libraryInterface, TypeToken, typeToken } from './type-token.js';
export { ClassNotFoundException, ClassPath, type ClassPathOption, type ScannedClass } from './class-path.js';
export {
  classOf,
  classType,
  constructorsOf,
  declarationOf,
  fieldsOf,
  findField,
  findMethods,
  runtimeClassOf,
} from './type-reader.js';
export {
  awaitedType,
  formatType,
  isAssignable,
  isGlobal,
  isInstance,
  isLibraryType,
  isNullable,
  supertypesOf,
  typeArgumentOf,
  UNKNOWN,
  withoutNullish,
} from './type-relations.js';
export { annotationOfType } from './annotation-types.js';
export { lineageOf } from './runtime/classes.js';
