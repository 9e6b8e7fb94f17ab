// From the `<aspect>`s of aop.xml to their advisors.

import {
  type Class,
  ClassNotFoundException,
  type ConfigurableListableBeanFactory,
  type XmlElement,
} from '@vernal/core';
import type { Advisor } from '../advice/advisor.js';
import { isWeavable } from '../advice/woven-advice.js';
import { aspectBean, aspectOfClass, type AspectSource } from '../aspectj/advice/aspect-source.js';
import { advisorsOfAspect, isAspect } from '../aspectj/annotation/annotated-aspect.js';
import { AnnotationAwareAspectJAutoProxyCreator } from '../aspectj/annotation/annotation-aware-creator.js';
import type { AopXml } from './aop-xml.js';

/** An aspect to weave in. */
export interface WovenAspect {
  readonly source: AspectSource;
  readonly advisors: readonly Advisor[];
}

/** An aspect whose class has beans is woven in as those beans. Any other is made with `new`. No instance is made yet. */
export async function loadAspects(
  config: AopXml,
  beanFactory: ConfigurableListableBeanFactory,
): Promise<WovenAspect[]> {
  const elements = new Map<Class, XmlElement>();
  for (const element of config.aspects) elements.set(await loadAspectClass(element, beanFactory), element);
  const used = [...elements].filter(([aspectClass]) => config.aspectFilter.accepts(aspectClass));
  dropAspectOf(new Set(elements.keys()), beanFactory);

  return used.flatMap(([aspectClass, element]) => {
    const beans = beanNamesOf(aspectClass, beanFactory).map((name) => aspectBean(beanFactory, name));
    return (beans.length > 0 ? beans : [aspectOfClass(aspectClass)]).map((source) => {
      const advisors = advisorsOfAspect(source, { classPath: beanFactory.classPath, beanFactory });
      const needsProxy = advisors.find((advisor) => !isWeavable(advisor));
      if (needsProxy && !(beans.length > 0 && proxiesAspects(beanFactory))) {
        element.fail(
          `${needsProxy.description} cannot be woven: introductions and bean() need a proxy. ` +
            'Make the aspect a bean, and add <aop:aspectj-autoproxy/> or @EnableAspectJAutoProxy().',
        );
      }
      return { source, advisors: advisors.filter(isWeavable) };
    });
  });
}

async function loadAspectClass(element: XmlElement, { classPath }: ConfigurableListableBeanFactory): Promise<Class> {
  const name = element.requiredAttribute('name');
  const loaded = await classPath.loadClass(name).catch((error: unknown) => {
    // With a cause, the module is there but fails to load.
    if (error instanceof ClassNotFoundException && !error.cause) element.fail(error.message, 'name');
    throw error;
  });
  if (typeof loaded === 'function' && isAspect(loaded)) return loaded;
  return element.fail(`${name} is not an aspect. Add @Aspect() to it.`, 'name');
}

/** Spring's files reach a woven aspect by `factory-method="aspectOf"`. Here the bean itself is the aspect. */
function dropAspectOf(aspectClasses: ReadonlySet<Class>, beanFactory: ConfigurableListableBeanFactory): void {
  for (const name of beanFactory.getBeanDefinitionNames()) {
    const definition = beanFactory.getBeanDefinition(name);
    if (definition.factoryMethod !== 'aspectOf') continue;
    const beanClass =
      definition.beanClass ?? (definition.className && beanFactory.classPath.loadedClass(definition.className));
    if (!beanClass || !aspectClasses.has(beanClass) || 'aspectOf' in beanClass) continue;
    delete definition.factoryMethod;
    beanFactory.clearMetadataCache();
  }
}

function beanNamesOf(aspectClass: Class, beanFactory: ConfigurableListableBeanFactory): string[] {
  const names = beanFactory
    .getBeanNamesForType(aspectClass, { allowEagerInit: false, includeAncestors: true })
    .filter((name) => beanFactory.getType(name) === aspectClass);
  // A scoped aspect is there twice. Its proxy is the one to use.
  return names.filter(
    (name) => !names.some((other) => beanFactory.findMergedBeanDefinition(other)?.decoratedBean === name),
  );
}

function proxiesAspects(beanFactory: ConfigurableListableBeanFactory): boolean {
  return beanFactory.getBeanNamesForType(AnnotationAwareAspectJAutoProxyCreator, { allowEagerInit: false }).length > 0;
}
