import type { InjectionMetadata, LifecycleMethod } from '../../beans/injection.js';
import { LOWEST_PRECEDENCE, PriorityOrdered } from '../../beans/ordered.js';
import type { InjectionMetadataPostProcessor } from '../../beans/post-processors.js';
import { type AnnotatedMember, annotatedMembers, hasAnnotatedMembers } from '../../reflect/annotations.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { invalidMember, subclassFirst } from '../declared-members.js';
import { PostConstruct, PreDestroy } from '../injection-annotations.js';

/** A file may declare this post-processor beside `<context:annotation-config>`; a class is still described once. */
const described = new WeakSet<InjectionMetadata>();

/** Tells the container of `@PostConstruct` methods, a superclass's first, and `@PreDestroy` methods, a superclass's last. */
export class CommonAnnotationBeanPostProcessor implements InjectionMetadataPostProcessor, PriorityOrdered {
  static {
    declareInterfaces(this, PriorityOrdered);
  }

  getOrder(): number {
    return LOWEST_PRECEDENCE - 3;
  }

  /** It describes classes, and takes no part in the creation of any bean. */
  isApplicableTo(): boolean {
    return false;
  }

  postProcessInjectionMetadata(metadata: InjectionMetadata, beanClass: Class): void {
    if (!hasAnnotatedMembers(beanClass) || described.has(metadata)) return;
    described.add(metadata);
    metadata.initMethods.push(...annotatedMembers(beanClass, PostConstruct).map(lifecycleMethod));
    metadata.destroyMethods.push(...subclassFirst(annotatedMembers(beanClass, PreDestroy)).map(lifecycleMethod));
  }
}

function lifecycleMethod(member: AnnotatedMember): LifecycleMethod {
  if (member.static)
    throw invalidMember(member, 'is static, but a lifecycle method belongs to a bean. Remove "static".');
  if (member.declaringClass.prototype[member.name]?.length > 0) {
    throw invalidMember(member, 'has parameters, but a lifecycle method is called with none. Inject what it needs.');
  }
  return { name: member.name, invoke: (bean) => Reflect.apply(member.get(bean) as () => unknown, bean, []) };
}
