import type { AnnotatedMember, Class, ConfigurableListableBeanFactory, SourceLocation } from '@vernal/core';
import type { AdviceKind } from '../advice/advice-step.js';
import { Advisor, isIntroductionAdvisor, isPointcutAdvisor } from '../advice/advisor.js';
import { DefaultBeanFactoryPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { AspectJPointcutAdvisor } from '../aspectj/advice/aspect-advisor.js';
import { AnnotationAwareAspectJAutoProxyCreator } from '../aspectj/annotation/annotation-aware-creator.js';
import {
  adoptPointcutOf,
  AspectJAwareAdvisorAutoProxyCreator,
  checkPointcutOf,
  namedPointcutsOf,
} from '../aspectj/aspectj-auto-proxy-creator.js';
import { DeclareParentsAdvisor } from '../aspectj/declare-parents.js';
import { AspectJExpressionPointcut } from '../aspectj/expression-pointcut.js';
import { importingAsNeeded } from '../aspectj/importing.js';
import { AbstractAdvisorAutoProxyCreator } from '../autoproxy/abstract-advisor-auto-proxy-creator.js';
import { LoadTimeWeaver } from '../weaving/load-time-weaver.js';

/** An advisor, as a report shows it. */
export interface AdvisorDescription {
  readonly advisor: Advisor;
  /** Where the advisor is a bean itself. */
  readonly beanName?: string;
  /** `advisor` where the advice is a bean of its own, and not an aspect's method. */
  readonly kind: AdviceKind | 'introduction' | 'advisor';
  /** The name of the aspect's bean, or of the advice's. */
  readonly aspect: string | undefined;
  readonly aspectClass: Class | undefined;
  readonly method: string | undefined;
  /** The pointcut expression, or an introduction's type pattern. */
  readonly expression: string | undefined;
  readonly source: SourceLocation | undefined;
}

/** Says what an advisor is and where it is declared. Its advice is not looked up. */
export function describeAdvisor(advisor: Advisor): AdvisorDescription {
  const { aspectClass, source } = advisor;
  if (advisor instanceof AspectJPointcutAdvisor) {
    const { kind, aspectName: aspect, methodName: method, expression } = advisor;
    return { advisor, kind, aspect, aspectClass, method, expression, source };
  }
  const pointcut = isPointcutAdvisor(advisor) ? advisor.getPointcut() : undefined;
  const written = pointcut instanceof AspectJExpressionPointcut ? pointcut : undefined;
  return {
    advisor,
    kind: isIntroductionAdvisor(advisor) ? 'introduction' : 'advisor',
    aspect: advisor instanceof DefaultBeanFactoryPointcutAdvisor ? advisor.adviceBeanName : undefined,
    aspectClass,
    method: undefined,
    expression: advisor instanceof DeclareParentsAdvisor ? advisor.typesMatching : written?.expression,
    source: source ?? written?.source,
  };
}

/**
 * Lists the advisors of a factory whose post-processors are registered, and all that is wrong with them. It creates
 * advisor, advice and pointcut beans, but no aspect. The faulty ones are taken out, so that the rest can be matched.
 */
export async function inspectAdvisors(
  beanFactory: ConfigurableListableBeanFactory,
): Promise<{ advisors: AdvisorDescription[]; problems: unknown[] }> {
  const advisors: AdvisorDescription[] = [];
  const problems: unknown[] = [];
  const faultyBeans: string[] = [];
  for (const name of beanFactory.getBeanNamesForType(Advisor, { allowEagerInit: false, includeAncestors: true })) {
    try {
      advisors.push(await importingAsNeeded(beanFactory.classPath, () => describeAdvisorBean(name, beanFactory)));
    } catch (error) {
      problems.push(error);
      faultyBeans.push(name);
    }
  }
  for (const processor of beanFactory.getBeanPostProcessors()) {
    if (processor instanceof AbstractAdvisorAutoProxyCreator) processor.ignoreAdvisorBeans(faultyBeans);
    if (processor instanceof LoadTimeWeaver) advisors.push(...processor.advisors.map(describeAdvisor));
    if (!(processor instanceof AnnotationAwareAspectJAutoProxyCreator)) continue;
    const annotated: Advisor[] = [];
    for (const name of processor.findAspectNames())
      annotated.push(...(await readAspect(processor, name, beanFactory, problems)));
    processor.useAnnotatedAdvisors(annotated);
    advisors.push(...annotated.map(describeAdvisor));
  }
  // This looks advice up, which can work only once the faulty advisors are out of the way.
  const creator = beanFactory
    .getBeanPostProcessors()
    .find((each) => each instanceof AspectJAwareAdvisorAutoProxyCreator);
  for (const { advisor } of advisors) {
    try {
      creator?.check(advisor);
    } catch (error) {
      problems.push(error);
    }
  }
  for (const pointcut of await namedPointcutsOf(beanFactory).catch((error) => (problems.push(error), []))) {
    try {
      pointcut.checkSyntax();
    } catch (error) {
      // The fault in a pointcut that is used has been noted already.
      if (!problems.some((each) => String(each).includes((error as Error).message))) problems.push(error);
    }
  }
  return { advisors, problems };
}

async function describeAdvisorBean(
  name: string,
  beanFactory: ConfigurableListableBeanFactory,
): Promise<AdvisorDescription> {
  const advisor = await beanFactory.getBeanAsync<Advisor>(name);
  adoptPointcutOf(advisor, beanFactory);
  checkPointcutOf(advisor);
  const description = describeAdvisor(advisor);
  return {
    ...description,
    beanName: name,
    source: beanFactory.findMergedBeanDefinition(name)?.source ?? description.source,
  };
}

async function readAspect(
  creator: AnnotationAwareAspectJAutoProxyCreator,
  name: string,
  { classPath }: ConfigurableListableBeanFactory,
  problems: unknown[],
): Promise<Advisor[]> {
  let advisors: Advisor[] = [];
  let faults: [error: unknown, member: AnnotatedMember][] = [];
  await importingAsNeeded(classPath, () => {
    faults = [];
    advisors = creator.advisorsOfAspect(name, (error, member) => faults.push([error, member]));
    if (faults.length > 0) throw faults[0]![0];
  }).catch((error) => faults.length === 0 && problems.push(error));
  for (const [error, member] of faults) {
    // Advice is not at fault for naming a pointcut that is.
    const isEcho = faults.some(([, other]) => other !== member && namesPointcut(member, String(other.name)));
    if (!isEcho) problems.push(error);
  }
  return advisors;
}

/** Whether a member's expression has `name(`, and not as the end of a longer name or of a method pattern. */
function namesPointcut({ attributes }: AnnotatedMember, name: string): boolean {
  const reference = new RegExp(`[^\\w.*] ?${name.replaceAll('$', '\\$')}\\(`);
  return reference.test(JSON.stringify(attributes));
}
