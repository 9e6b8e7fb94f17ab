import {
  type BeanFactory,
  type ConfigurableListableBeanFactory,
  IllegalArgumentException,
  type SourceLocation,
} from '@vernal/core';
import type { AdviceKind } from '../advice/advice-step.js';
import type { AdviceDeclaration } from '../aspectj/advice/aspect-advisor.js';
import { AspectMethod } from '../aspectj/advice/aspect-method.js';
import { aspectBean, type AspectSource } from '../aspectj/advice/aspect-source.js';
import { AspectJExpressionPointcut } from '../aspectj/expression-pointcut.js';

/** The inner bean that an advice element becomes. Its attributes are properties, so placeholders work in them. */
export class XmlAdvice implements AdviceDeclaration {
  kind!: AdviceKind;
  aspectName!: string;
  methodName!: string;
  outcome: string | undefined;
  argNames: string | undefined;
  declarationOrder: number | undefined;
  source: SourceLocation | undefined;
  pointcut!: AspectJExpressionPointcut;
  aspect!: AspectSource;
  method!: AspectMethod;

  setPointcut(pointcut: unknown): void {
    if (!(pointcut instanceof AspectJExpressionPointcut)) {
      throw new IllegalArgumentException(
        "An aspect's pointcut-ref must name an <aop:pointcut>. For any other pointcut, use <aop:advisor>.",
      );
    }
    this.pointcut = pointcut;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.aspect = aspectBean(beanFactory as ConfigurableListableBeanFactory, this.aspectName);
    this.method = AspectMethod.named(this.aspect.aspectClass, this.methodName);
  }
}
