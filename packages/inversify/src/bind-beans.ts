import {
  BeanIsAsyncException,
  CannotLoadBeanClassException,
  type Class,
  ClassNotFoundException,
  type ConfigurableApplicationContext,
  type ConfigurableListableBeanFactory,
  declarationOf,
  IllegalArgumentException,
  lineageOf,
  runtimeClassOf,
  UNKNOWN,
} from '@vernal/core';
import type { BindWhenOnFluentSyntax, Container, ServiceIdentifier } from 'inversify';
import { beanOf, hierarchyOf, isVernalFactory, markAsBean } from './bean-bindings.js';
import { Bindings } from './bindings.js';

/**
 * Makes a context's beans, with their advice, injectable in Inversify by name and by class. An identifier that is bound
 * already is left alone. Called before `refresh()`, it binds them before the first singleton is created.
 */
export function bindBeans(context: ConfigurableApplicationContext, container: Container): void {
  if (typeof context?.getBeanFactory !== 'function')
    throw new IllegalArgumentException('bindBeans takes the context first. If it is a promise, await it.');
  const bindings = new Bindings(container);
  const bind = (): void => {
    unbindClosedContexts(bindings, container);
    bindAll(context, container, bindings.identifiers());
  };
  if (context.isActive()) bind();
  else
    context.getBeanFactory().addBeanPostProcessor({ isApplicableTo: () => false, beforeSingletonsInstantiated: bind });
}

function unbindClosedContexts(bindings: Bindings, container: Container): void {
  for (const id of bindings.identifiers())
    if (bindings.under(id).every((binding) => beanOf(binding)?.context.isActive() === false)) container.unbind(id);
}

function bindAll(context: ConfigurableApplicationContext, container: Container, taken: Set<ServiceIdentifier>): void {
  const factory = context.getBeanFactory();
  const byClass = new Map<Class, string[]>();
  // The bindings are transient, so that the bean's own scope rules and Inversify destroys nothing.
  const bind = (id: string | Class, name: string): BindWhenOnFluentSyntax<unknown> =>
    container
      .bind(id)
      .toDynamicValue(supplierOf(context, name, id))
      .inTransientScope();

  for (const name of beanNamesOf(factory)) {
    for (const id of [name, ...factory.getAliases(name)]) if (!taken.has(id)) bind(id, name);
    if (factory.findMergedBeanDefinition(name)?.autowireCandidate === false) continue;
    for (const c of classesOf(factory, name)) if (!taken.has(c)) byClass.set(c, [...(byClass.get(c) ?? []), name]);
  }
  for (const [c, names] of byClass) {
    const primaries = names.filter((name) => factory.findMergedBeanDefinition(name)?.primary);
    for (const name of names) {
      const isDefault = primaries.length === 0 || primaries.includes(name);
      const ownNames: unknown[] = [name, ...factory.getAliases(name)];
      bind(c, name).when((wanted) => (wanted.name === undefined ? isDefault : ownNames.includes(wanted.name)));
    }
  }
}

function beanNamesOf(factory: ConfigurableListableBeanFactory): string[] {
  const names = hierarchyOf(factory)
    .filter(isVernalFactory)
    .flatMap((each) => [
      ...each.getBeanDefinitionNames(),
      ...each.getBeanNamesForType(UNKNOWN, { allowEagerInit: false }),
    ]);
  return [...new Set(names)].filter((name) => {
    const definition = factory.findMergedBeanDefinition(name);
    return !name.startsWith('&') && !definition?.abstract && definition?.role !== 'infrastructure';
  });
}

/** The declared class counts even behind an interface proxy, where asking for it gives the error that explains why. */
function classesOf(factory: ConfigurableListableBeanFactory, name: string): Set<Class> {
  try {
    const declared = factory.getDeclaredType(name);
    const known = [factory.getType(name), declared?.kind === 'reference' && runtimeClassOf(declared.declaration)];
    return new Set(known.flatMap((c) => (c ? lineageOf(c) : [])).filter((c) => !declarationOf(c).global));
  } catch (error) {
    // A lazy bean's missing class is reported when the bean is asked for, by name.
    if (error instanceof CannotLoadBeanClassException || error instanceof ClassNotFoundException) return new Set();
    throw error;
  }
}

/** Gives the bean itself where that needs no waiting, since only then does `container.get` work. */
function supplierOf(context: ConfigurableApplicationContext, name: string, id: string | Class): () => unknown {
  const getAsync = (): Promise<unknown> =>
    typeof id === 'string' ? context.getBeanAsync(name) : context.getBeanAsync(name, id);
  let alwaysWaits = false;
  const supply = (): unknown => {
    if (alwaysWaits) return getAsync();
    try {
      return typeof id === 'string' ? context.getBean(name) : context.getBean(name, id);
    } catch (error) {
      if (!isAboutWaiting(error)) throw error;
      alwaysWaits = context.getBeanFactory().findMergedBeanDefinition(name)?.scope === 'prototype';
      return getAsync();
    }
  };
  return markAsBean(supply, { context, name });
}

function isAboutWaiting(error: unknown): boolean {
  return error instanceof BeanIsAsyncException || (error instanceof Error && isAboutWaiting(error.cause));
}
