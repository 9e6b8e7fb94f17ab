import { AnnotationFactory, AnnotationKind } from '@aspectjs/common';
import { Around, type AroundContext, Aspect, getWeaver, type JoinPoint, on } from '@aspectjs/core';
import { type Advise, Calculator, counts } from './calculator.js';

const annotations = new AnnotationFactory('benchmarks');

/** A new annotation, with an aspect of its own. */
function counted(name: string): MethodDecorator {
  const Counted = annotations.create(AnnotationKind.METHOD, name);

  @Aspect(name)
  class Counting {
    @Around(on.methods.withAnnotations(Counted))
    count(_context: AroundContext, proceed: JoinPoint, args: unknown[]): unknown {
      counts.advice++;
      return proceed(...args);
    }
  }

  getWeaver().enable(new Counting());
  return Counted() as MethodDecorator;
}

/** Only for the methods with around advice. */
export const advise: Advise = (method) => {
  const { prototype } = Calculator;
  const decorators = Array.from({ length: method === 'fiveArounds' ? 5 : 1 }, (_, index) => counted(`Counted${index}`));
  let descriptor = Object.getOwnPropertyDescriptor(prototype, method)!;
  for (const decorate of decorators) descriptor = decorate(prototype, method, descriptor) ?? descriptor;
  Object.defineProperty(prototype, method, descriptor);
  return new Calculator();
};
