// Aspects with an instance for each proxy, target or class. All share their advisors; each call finds its instance.

import { declareInterfaces, LOWEST_PRECEDENCE, Ordered } from '@vernal/core';
import { InterceptedCall, type StepCall, type SteppedAdvice } from '../../advice/advice-step.js';
import { type Advisor, PointcutAdvisor } from '../../advice/advisor.js';
import { ComposablePointcut } from '../../pointcut/composable-pointcut.js';
import type { ClassFilter, Pointcut } from '../../pointcut/pointcut.js';
import type { AspectInstances } from '../advice/aspect-advisor.js';
import type { AspectSource } from '../advice/aspect-source.js';

/** An aspect's instances, and the advisors that go before its advice to create them. */
export interface Instantiation extends AspectInstances {
  readonly advisors: readonly Advisor[];
}

/** `pertypewithin`: the advice applies in the classes that match, each with its own instance. */
export function perType(aspect: AspectSource, classes: ClassFilter): Instantiation {
  const instances = new WeakMap<object, object>();
  return {
    advisors: [],
    pointcut: ComposablePointcut.forClasses(classes),
    instanceFor: ({ subject }) => instanceOf(aspect, instances, subject.targetClass),
  };
}

/** `perthis` and `pertarget`: an object gets its instance, and with it the advice, at its first call that matches. */
export function perObject(aspect: AspectSource, holder: 'proxy' | 'target', trigger: Pointcut): Instantiation {
  const instances = new WeakMap<object, object>();
  const instanceFor = (call: StepCall): object => instanceOf(aspect, instances, call[holder]);
  const description = `instantiation of ${aspect.name}`;
  const advice: SteppedAdvice = {
    createAdviceStep: () => ({
      kind: 'before',
      description,
      callClass: InterceptedCall,
      advise: (call) => void instanceFor(call),
    }),
  };
  const advisor: PointcutAdvisor & Ordered = {
    description,
    aspectClass: aspect.aspectClass,
    getAdvice: () => advice,
    getPointcut: () => trigger,
    getOrder: () => aspect.getOrder() ?? LOWEST_PRECEDENCE,
  };
  declareInterfaces(advisor, PointcutAdvisor, Ordered);
  const exists = (proxy: object, target: object): boolean => instances.has(holder === 'proxy' ? proxy : target);
  return {
    advisors: [advisor],
    pointcut: new ComposablePointcut({ matches: () => true, match: () => exists }),
    instanceFor,
  };
}

function instanceOf(aspect: AspectSource, instances: WeakMap<object, object>, key: object): object {
  if (!instances.has(key)) instances.set(key, aspect.getInstance());
  return instances.get(key)!;
}
