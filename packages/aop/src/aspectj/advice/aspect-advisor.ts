import {
  type Class,
  declareInterfaces,
  IllegalArgumentException,
  LOWEST_PRECEDENCE,
  Ordered,
  type SourceLocation,
} from '@vernal/core';
import type { AdviceKind, AdviceStep, StepCall, SteppedAdvice } from '../../advice/advice-step.js';
import type { Advice } from '../../advice/advice.js';
import { PointcutAdvisor } from '../../advice/advisor.js';
import { ComposablePointcut } from '../../pointcut/composable-pointcut.js';
import type { Method } from '../../pointcut/method.js';
import type { AdvisedSubject, Pointcut } from '../../pointcut/pointcut.js';
import type { AspectJExpressionPointcut, CompiledExpression } from '../expression-pointcut.js';
import { at, compilingAt } from '../pointcut-errors.js';
import { adviceCall, AdviceReceiver, onlyFor, type ValueOf } from './advice-call.js';
import type { AspectMethod } from './aspect-method.js';
import type { AspectSource } from './aspect-source.js';
import { JoinPointCall } from './join-point.js';
import { MethodSignature } from './method-signature.js';
import { bindParameters, type BoundParameters } from './parameters.js';

/** One piece of an aspect's advice, as XML or an annotation declares it. */
export interface AdviceDeclaration {
  readonly kind: AdviceKind;
  readonly aspect: AspectSource;
  readonly method: AspectMethod;
  readonly pointcut: AspectJExpressionPointcut;
  /** The name in `returning` or `throwing`. */
  readonly outcome?: string | undefined;
  readonly argNames?: string | readonly string[] | undefined;
  /** Its place in its `<aop:aspect>`. Annotated advice has none, and runs as it is listed. */
  readonly declarationOrder?: number | undefined;
  readonly source: SourceLocation | undefined;
  /** For an aspect with an instance for each object or class. */
  readonly instances?: AspectInstances | undefined;
}

export interface AspectInstances {
  /** The calls for which there is one. */
  readonly pointcut: Pointcut;
  instanceFor(call: StepCall): object;
}

/** One advice method of an aspect, with its pointcut. Making one checks both, and creates no aspect. */
export class AspectJPointcutAdvisor implements PointcutAdvisor, Ordered {
  static {
    declareInterfaces(this, PointcutAdvisor, Ordered);
  }

  readonly kind: AdviceKind;
  /** The aspect's bean name, or else its class's name. */
  readonly aspectName: string;
  readonly aspectClass: Class;
  readonly methodName: string;
  readonly expression: string;
  /** `Timing.time` */
  readonly description: string;
  readonly source: SourceLocation | undefined;
  /** Takes the place of the aspect's own order. */
  order: number | undefined;
  /** @internal */
  readonly declaration: AdviceDeclaration;

  readonly #parameters: BoundParameters;
  readonly #compiled: CompiledExpression;
  readonly #pointcut: Pointcut;
  readonly #receiver: AdviceReceiver;
  readonly #advice: SteppedAdvice = { createAdviceStep: (method, subject) => this.#createStep(method, subject) };

  /** `<aop:aspect>` and `@Aspect` make these. The container reads its parameter from the typings. */
  constructor(declaration: AdviceDeclaration) {
    const { kind, aspect, method, pointcut, outcome, argNames, instances } = declaration;
    this.declaration = declaration;
    this.kind = kind;
    this.aspectName = aspect.name;
    this.aspectClass = aspect.aspectClass;
    this.methodName = method.name;
    this.expression = pointcut.expression ?? '';
    this.description = String(method);
    this.source = declaration.source;

    this.#parameters = compilingAt(pointcut.source, () =>
      bindParameters(method, { expression: this.expression, argNames, outcome }, pointcut.scope),
    );
    if (this.#parameters.joinPoint === 'proceeding' && kind !== 'around') {
      throw new IllegalArgumentException(
        `${method}${at(this.source)} takes a ProceedingJoinPoint, which only around advice can. Declare it as a JoinPoint.`,
      );
    }
    if (outcome !== undefined && this.#parameters.names.length === 0) {
      pointcut.warn(`${method} has no parameter for '${outcome}', so it is not given that.`);
    }
    this.#compiled = pointcut.compile(this.#parameters.formals);
    this.#pointcut = instances
      ? new ComposablePointcut(this.#compiled).intersection(instances.pointcut)
      : this.#compiled;
    this.#receiver = new AdviceReceiver(method, aspect, instances && ((call) => instances.instanceFor(call)));
  }

  getAdvice(): Advice {
    return this.#advice;
  }

  getPointcut(): Pointcut {
    return this.#pointcut;
  }

  getOrder(): number {
    return this.order ?? this.declaration.aspect.getOrder() ?? LOWEST_PRECEDENCE;
  }

  #createStep(method: Method, subject: AdvisedSubject): AdviceStep | undefined {
    const match = this.#compiled.match(method, subject);
    if (!match) return undefined;
    const { kind, description, declaration } = this;
    const { joinPoint, names, outcomeType } = this.#parameters;
    const values = names.map((name): ValueOf => match.bindings.get(name) ?? ((_call, outcome) => outcome));
    const advise = adviceCall(this.#receiver, joinPoint !== 'none', values);
    const signature = new MethodSignature(method, subject, declaration.pointcut.scope.model.classPath);
    return {
      kind,
      description,
      callClass: { prototype: Object.create(JoinPointCall.prototype, { signature: { value: signature } }) as StepCall },
      advise: onlyFor(outcomeType, kind === 'afterReturning' ? method : undefined, advise),
    };
  }
}
