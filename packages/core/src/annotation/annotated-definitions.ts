import { BeanDefinition } from '../beans/definition/bean-definition.js';
import { type BeanDefinitionRegistry, decapitalize } from '../beans/definition/registry.js';
import { BeanDefinitionStoreException } from '../beans/errors.js';
import { createScopedProxyDefinition, SCOPED_TARGET_PREFIX } from '../beans/scope/scoped-proxy.js';
import { hasAnnotations } from '../reflect/annotations.js';
import { declarationOf } from '../reflect/type-reader.js';
import type { AnnotationMetadata } from './annotation-metadata.js';
import { DependsOn, Description, Fallback, Primary, Role, Scope, type ScopedProxyMode } from './bean-annotations.js';
import { Lazy } from './injection-annotations.js';
import { listOf } from './one-or-many.js';
import { Component } from './stereotypes.js';

/** Two components would have the same bean name. */
export class ConflictingBeanDefinitionException extends BeanDefinitionStoreException {
  override name = 'ConflictingBeanDefinitionException';
}

/** The class or the method that a definition was read from, and how it was come upon. */
export interface Origin {
  readonly kind: 'registered' | 'scanned' | 'imported' | 'method';
  readonly metadata: AnnotationMetadata;
}

const origins = new WeakMap<BeanDefinition, Origin>();

/** Undefined for a definition from XML or from code. */
export function originOf(definition: BeanDefinition): Origin | undefined {
  return origins.get(definition);
}

/** The definition of a class that is its own bean. */
export function componentDefinition(metadata: AnnotationMetadata, className?: string): BeanDefinition {
  const definition = new BeanDefinition({ beanClass: metadata.annotatedClass, source: metadata.source });
  if (className !== undefined) definition.className = className;
  return definition;
}

/** Applies the annotations that classes and `@Bean` methods share, and registers the definition. */
export function registerAnnotated(
  name: string,
  definition: BeanDefinition,
  origin: Origin,
  registry: BeanDefinitionRegistry,
  defaultProxyMode: ScopedProxyMode = 'no',
): void {
  applyCommonAnnotations(definition, origin.metadata);
  // A class that is handed over is autowired in full, even if it has no annotation.
  if (!hasAnnotations(origin.metadata.annotatedClass)) definition.autowire ??= 'constructor';
  origins.set(definition, origin);
  const scope = origin.metadata.getAnnotationAttributes(Scope);
  const proxyMode = scope === undefined ? 'no' : (scope.proxyMode ?? defaultProxyMode);
  if (proxyMode === 'no') return registry.registerBeanDefinition(name, definition);
  if (proxyMode !== 'interfaces' && proxyMode !== 'targetClass') {
    const problem = `The proxyMode of ${origin.metadata} is '${proxyMode}', but must be one of: no, interfaces, targetClass.`;
    throw new BeanDefinitionStoreException(problem, { location: definition.source });
  }
  const proxy = createScopedProxyDefinition(name, definition, registry);
  origins.set(proxy, origin);
  registry.registerBeanDefinition(name, proxy);
}

/** Takes a class's bean out again, with its hidden target if it is a scoped proxy. What has replaced it stays. */
export function removeAnnotated(name: string, metadata: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
  const holder = registry.containsBeanDefinition(name) ? originOf(registry.getBeanDefinition(name)) : undefined;
  if (holder && !isBeanOf(metadata, holder)) return;
  for (const each of [name, SCOPED_TARGET_PREFIX + name]) {
    if (registry.containsBeanDefinition(each)) registry.removeBeanDefinition(each);
  }
}

/**
 * Whether a class may take a name. It gives way to itself, found twice, and to what XML, code or a `@Bean` method
 * defines. A registered or imported class that states the name is meant to replace another class; any other two
 * classes of one name are an error.
 */
export function mayTakeName(name: string, claimant: Origin, registry: BeanDefinitionRegistry): boolean {
  if (!registry.containsBeanDefinition(name)) return true;
  const holder = originOf(registry.getBeanDefinition(name));
  if (!holder || holder.kind === 'method' || isBeanOf(claimant.metadata, holder)) return false;
  const replaces = ({ kind, metadata }: Origin): boolean => kind !== 'scanned' && statedBeanName(metadata) === name;
  if (replaces(claimant) || replaces(holder)) return replaces(claimant);
  throw new ConflictingBeanDefinitionException(
    `${claimant.metadata} and ${holder.metadata} would both be bean '${name}'. Name one of them, as in @Component('otherName').`,
    { location: claimant.metadata.source },
  );
}

function isBeanOf({ annotatedClass }: AnnotationMetadata, { kind, metadata }: Origin): boolean {
  return kind !== 'method' && metadata.annotatedClass === annotatedClass;
}

/** The name that a class gives itself, by `@Component` or a stereotype. */
export function statedBeanName(metadata: AnnotationMetadata): string | undefined {
  const stated = metadata.getAllAnnotationAttributes(Component).map(({ value }) => value);
  const [name, ...others] = stated.filter((value) => value !== undefined && value !== '');
  if (name === undefined) return undefined;
  const other = others.find((each) => each !== name);
  if (typeof name === 'string' && other === undefined) return name;
  const problem =
    other === undefined ? 'a bean name that is not a string' : `two bean names, '${name}' and '${other}'. Keep one`;
  throw new BeanDefinitionStoreException(`${metadata} has ${problem}.`, { location: metadata.source });
}

/** `OrderService` gives `orderService`, but `URLService` stays as it is: the JavaBeans rule. */
export function defaultBeanName(metadata: AnnotationMetadata): string {
  const { name } = declarationOf(metadata.annotatedClass);
  if (name === '' || name === 'default') {
    const problem = "A class with no name cannot name its bean. Name the class, or write @Component('name').";
    throw new BeanDefinitionStoreException(problem, { location: metadata.source });
  }
  return decapitalize(name);
}

function applyCommonAnnotations(definition: BeanDefinition, metadata: AnnotationMetadata): void {
  const scope = metadata.getAnnotationAttributes(Scope);
  if (scope) definition.scope = scope.value;
  const lazy = metadata.getAnnotationAttributes(Lazy);
  if (lazy) definition.lazyInit = lazy.value;
  const dependsOn = metadata.getAnnotationAttributes(DependsOn);
  if (dependsOn) definition.dependsOn = listOf(dependsOn.value);
  const role = metadata.getAnnotationAttributes(Role);
  if (role) definition.role = role.value;
  const description = metadata.getAnnotationAttributes(Description);
  if (description) definition.description = description.value;
  if (metadata.isAnnotated(Primary)) definition.primary = true;
  if (metadata.isAnnotated(Fallback)) definition.fallback = true;
}
