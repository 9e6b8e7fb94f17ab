import type { DependencyHints, InjectionMetadata, ParameterSite } from '../../beans/injection.js';
import { takesNothing } from '../../beans/matching/executable.js';
import { LOWEST_PRECEDENCE, PriorityOrdered } from '../../beans/ordered.js';
import type { InjectionMetadataPostProcessor } from '../../beans/post-processors.js';
import { annotatedMembers, annotationsOf, hasAnnotations } from '../../reflect/annotations.js';
import type { ClassPath } from '../../reflect/class-path.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { declarationOf } from '../../reflect/type-reader.js';
import { Inject } from '../injection-annotations.js';
import { hintsOfParameter, parameterTokensOf } from './dependency-hints.js';
import { lookupMethodsOf } from './lookup-methods.js';
import { memberInjectionsOf } from './member-injections.js';
import { qualifiersIn } from './qualifiers.js';

/** A file may declare this post-processor beside `<context:annotation-config>`; a class is still described once. */
const ownHints = new WeakSet<object>();
const isOwnHint = (hint: object): boolean => ownHints.has(hint);

function ownHint<Hint extends object>(hint: Hint): Hint {
  ownHints.add(hint);
  return hint;
}

/** Tells the container what `@Autowired`, `@Value`, `@Qualifier` and constructors ask for. */
export class AutowiredAnnotationBeanPostProcessor implements InjectionMetadataPostProcessor, PriorityOrdered {
  static {
    declareInterfaces(this, PriorityOrdered);
  }

  #classPath!: ClassPath;
  readonly #hintsOf = ownHint((site: ParameterSite): DependencyHints => hintsOfParameter(site, this.#classPath));

  setBeanClassLoader(classPath: ClassPath): void {
    this.#classPath = classPath;
  }

  getOrder(): number {
    return LOWEST_PRECEDENCE - 2;
  }

  /** It describes classes, and takes no part in the creation of any bean. */
  isApplicableTo(): boolean {
    return false;
  }

  postProcessInjectionMetadata(metadata: InjectionMetadata, beanClass: Class): void {
    if (metadata.parameterHints.some(isOwnHint)) return;
    metadata.parameterHints.push(this.#hintsOf);
    const isAnnotated = hasAnnotations(beanClass);
    metadata.autowireConstructor ||= isAnnotated || (hasTypedParameters(beanClass) && 'required');
    if (isAnnotated) this.#describeMembers(metadata, beanClass);
  }

  #describeMembers(metadata: InjectionMetadata, beanClass: Class): void {
    metadata.members.push(
      ...lookupMethodsOf(beanClass, this.#classPath),
      ...memberInjectionsOf(beanClass, this.#classPath),
    );
    metadata.qualifiers.push(...qualifiersIn(annotationsOf(beanClass)));
    for (const method of [undefined, ...annotatedMembers(beanClass, Inject).map(({ name }) => String(name))]) {
      const tokens = parameterTokensOf(beanClass, method);
      if (tokens) metadata.parameterCounts.set(method, tokens.length);
    }
  }
}

/**
 * A class with no annotation gets what it cannot do without, as in Spring: optional parameters stand for Java's shorter
 * constructor. Plain JavaScript cannot say what that is.
 */
function hasTypedParameters(beanClass: Class): boolean {
  return !takesNothing(beanClass) && declarationOf(beanClass).unread?.erased !== false;
}
