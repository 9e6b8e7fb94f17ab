import { type DefaultListableBeanFactory, partsOf } from '../../beans/default-listable-bean-factory.js';
import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { Order } from '../../beans/ordered.js';
import { type AnnotatedMember, annotatedMembers } from '../../reflect/annotations.js';
import { originOf, registerAnnotated } from '../annotated-definitions.js';
import { AnnotationMetadata } from '../annotation-metadata.js';
import { Bean, type BeanAttributes } from '../bean-annotations.js';
import { meetsConditions } from '../conditions.js';
import { describeMember, invalidMember, isPrivateName, subclassFirst } from '../declared-members.js';
import type { ConditionContext } from '../extension-points.js';
import { Lazy } from '../injection-annotations.js';
import { qualifiersIn } from '../injection/qualifiers.js';
import { listOf } from '../one-or-many.js';
import { beanNameOf, callOfOriginal } from './bean-method-calls.js';

type BeanMethod = AnnotatedMember<BeanAttributes>;

/** Registers a definition for each `@Bean` method of a class whose own bean is `ownerName`. */
export async function registerBeanMethods(
  owner: AnnotationMetadata,
  ownerName: string,
  context: ConditionContext,
): Promise<void> {
  const { registry } = context;
  const defined = new Map<string, BeanMethod>();
  for (const method of subclassFirst(annotatedMembers(owner.annotatedClass, Bean))) {
    if (typeof method.name !== 'string' || isPrivateName(method.name)) {
      throw invalidMember(
        method,
        'cannot be a @Bean method, since the container calls it by name. Give it a plain name.',
      );
    }
    const metadata = new AnnotationMetadata(method.declaringClass, method.name);
    if (!(await meetsConditions(metadata, 'registerBean', context))) continue;

    const name = beanNameOf(method);
    if (name === ownerName)
      throw invalidMember(method, `would replace its own class's bean, '${name}'. Rename one of them.`);
    const rival = defined.get(name);
    if (rival?.declaringClass === method.declaringClass) {
      throw invalidMember(
        method,
        `defines bean '${name}', as ${describeMember(rival)} does. Rename one, or give them conditions.`,
      );
    }
    defined.set(name, rival ?? method);
    if (!rival && mayDefine(name, context)) {
      registerAnnotated(name, definitionOf(method, metadata, owner, ownerName), { kind: 'method', metadata }, registry);
    }
    for (const alias of listOf(method.attributes.name).slice(1)) registry.registerAlias(name, alias);
  }
}

/** A method replaces a scanned component, an earlier method and the framework's own beans. XML and code win over it. */
function mayDefine(name: string, { registry, beanFactory }: ConditionContext): boolean {
  if (!registry.containsBeanDefinition(name)) return true;
  // Where overriding is off, the registry is left to report the clash.
  if (!partsOf(beanFactory as DefaultListableBeanFactory).catalog.allowOverriding) return true;
  const existing = registry.getBeanDefinition(name);
  const kind = originOf(existing)?.kind;
  return kind === 'scanned' || kind === 'method' || existing.role === 'infrastructure';
}

function definitionOf(
  method: BeanMethod,
  metadata: AnnotationMetadata,
  owner: AnnotationMetadata,
  ownerName: string,
): BeanDefinition {
  const { type, initMethod, destroyMethod = '(inferred)', autowireCandidate } = method.attributes;
  const factoryMethod = String(method.name);
  return new BeanDefinition({
    ...(method.static
      ? { beanClass: owner.annotatedClass }
      : { factoryBean: ownerName, instanceSupplier: callOfOriginal(factoryMethod) }),
    factoryMethod,
    autowire: 'constructor',
    targetType: type,
    initMethod,
    destroyMethod,
    autowireCandidate,
    lazyInit: owner.getAnnotationAttributes(Lazy)?.value,
    qualifiers: qualifiersIn(metadata.annotations),
    order: metadata.getAnnotationAttributes(Order)?.value,
    source: metadata.source,
  });
}
