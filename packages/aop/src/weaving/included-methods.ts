// From the `<weaver>` of aop.xml to the methods that may be woven.

import {
  type Class,
  type ConfigurableListableBeanFactory,
  declarationOf,
  formatLocation,
  runtimeClassOf,
} from '@vernal/core';
import { isAspect } from '../aspectj/annotation/annotated-aspect.js';
import { isAopInfrastructure } from '../autoproxy/eligibility.js';
import type { Method } from '../pointcut/method.js';
import { methodsOf, staticMethodsOf } from '../pointcut/methods-of.js';
import type { IncludeFilter } from './aop-xml.js';

/** Imports the included classes. Each has the methods that an included class declares for it: its own, or inherited. */
export async function loadIncludedMethods(
  filter: IncludeFilter,
  { classPath, logger }: ConfigurableListableBeanFactory,
): Promise<Map<Class, Method[]>> {
  const found = classPath.scan('').filter(({ declaration }) => filter.accepts(declaration));
  for (const element of filter.idleIncludes(found.map(({ declaration }) => declaration))) {
    logger.warn(
      `${formatLocation(element.location)}: <include within="${element.attribute('within')}"> weaves nothing. ` +
        `It matches no class in ${classPath.folders.join(', ')}, or only excluded ones.`,
    );
  }

  const classes = new Set<Class>();
  for (const each of found) {
    const type = each.exported ? await each.load() : runtimeClassOf(each.declaration);
    if (type && !isAspect(type) && !isAopInfrastructure(type)) classes.add(type);
  }
  // A superclass that is not exported is found through its subclass. A library's class is never in one of these files.
  const files = new Set([...classes].map(fileOf));
  const isIncluded = ({ declaringClass }: Method): boolean =>
    classes.has(declaringClass) || (files.has(fileOf(declaringClass) ?? '') && filter.accepts(declaringClass));
  return new Map([...classes].map((type) => [type, [...methodsOf(type).filter(isIncluded), ...staticMethodsOf(type)]]));
}

function fileOf(type: Class): string | undefined {
  return declarationOf(type).location?.file;
}
