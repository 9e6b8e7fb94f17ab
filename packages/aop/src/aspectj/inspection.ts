import type { Class, ConfigurableListableBeanFactory, SourceLocation } from '@vernal/core';
import type { AdviceKind } from '../advice/advice-step.js';
import { Advisor, isIntroductionAdvisor, isPointcutAdvisor } from '../advice/advisor.js';
import { DefaultBeanFactoryPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { AspectJPointcutAdvisor } from './advice/aspect-advisor.js';
import { AnnotationAwareAspectJAutoProxyCreator } from './annotation/annotation-aware-creator.js';
import { adoptPointcutOf, checkPointcutOf, namedPointcutsOf } from './aspectj-auto-proxy-creator.js';
import { DeclareParentsAdvisor } from './declare-parents.js';
import { AspectJExpressionPointcut } from './expression-pointcut.js';
import { importingAsNeeded } from './importing.js';

/** An advisor, as a report shows it. */
export interface AdvisorDescription {
  readonly advisor: Advisor;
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
 * advisor and pointcut beans, but no aspect, and nothing else unless an advisor bean depends on it.
 */
export async function inspectAdvisors(
  beanFactory: ConfigurableListableBeanFactory,
): Promise<{ advisors: AdvisorDescription[]; problems: Error[] }> {
  const advisors: AdvisorDescription[] = [];
  const problems: Error[] = [];
  const noteProblem = (error: unknown): void => void problems.push(error as Error);
  const attempt = (find: () => Promise<Advisor[]> | Advisor[], source?: SourceLocation): Promise<void> =>
    importingAsNeeded(beanFactory.classPath, async () => {
      const found = await find();
      for (const advisor of found) {
        adoptPointcutOf(advisor, beanFactory);
        checkPointcutOf(advisor);
      }
      advisors.push(...found.map(describeAdvisor).map((each) => ({ ...each, source: source ?? each.source })));
    }).catch(noteProblem);

  for (const name of beanFactory.getBeanNamesForType(Advisor, { allowEagerInit: false, includeAncestors: true })) {
    await attempt(
      async () => [await beanFactory.getBeanAsync<Advisor>(name)],
      beanFactory.findMergedBeanDefinition(name)?.source,
    );
  }
  const creator = beanFactory
    .getBeanPostProcessors()
    .find((each) => each instanceof AnnotationAwareAspectJAutoProxyCreator);
  for (const name of creator?.findAspectNames() ?? []) await attempt(() => creator!.advisorsOfAspect(name));
  for (const pointcut of await namedPointcutsOf(beanFactory)) {
    try {
      pointcut.checkSyntax();
    } catch (error) {
      // The fault in a pointcut that is used has been noted already.
      if (!problems.some(({ message }) => message.includes((error as Error).message))) noteProblem(error);
    }
  }
  return { advisors, problems };
}
