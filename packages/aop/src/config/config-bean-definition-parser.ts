import {
  BeanDefinition,
  type BeanDefinitionParser,
  type Class,
  type ParserContext,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  type XmlElement,
} from '@vernal/core';
import type { AdviceKind } from '../advice/advice-step.js';
import { DefaultBeanFactoryPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { AspectJPointcutAdvisor } from '../aspectj/advice/aspect-advisor.js';
import { ASPECTJ_CREATOR } from '../aspectj/aspectj-auto-proxy-creator.js';
import { DeclareParentsAdvisor } from '../aspectj/declare-parents.js';
import { AspectJExpressionPointcut } from '../aspectj/expression-pointcut.js';
import { PROXY_ATTRIBUTES, registerCreatorFor } from './creator-element.js';
import { XmlAdvice } from './xml-advice.js';

/** Each advice element's kind, and the attribute that names the parameter for the result or the error. */
const ADVICE_ELEMENTS = new Map<string, readonly [AdviceKind, ...string[]]>([
  ['before', ['before']],
  ['after', ['after']],
  ['after-returning', ['afterReturning', 'returning']],
  ['after-throwing', ['afterThrowing', 'throwing']],
  ['around', ['around']],
]);

/** Turns `<aop:config>` into the definitions of pointcuts and advisors, and registers the auto-proxy creator. */
export class ConfigBeanDefinitionParser implements BeanDefinitionParser {
  parse(config: XmlElement, context: ParserContext): void {
    config.check({ attributes: PROXY_ATTRIBUTES, children: ['pointcut', 'advisor', 'aspect'] });
    registerCreatorFor(config, context, ASPECTJ_CREATOR);
    for (const child of config.children) {
      if (child.name === 'pointcut') parsePointcut(child, context);
      else if (child.name === 'advisor') parseAdvisor(child, context);
      else parseAspect(child, context);
    }
  }
}

function parsePointcut(element: XmlElement, context: ParserContext): void {
  element.check({ attributes: ['id', 'expression'] });
  context.registerBean(element, pointcutDefinition(element, 'expression'), element.requiredAttribute('id'));
}

function parseAdvisor(element: XmlElement, context: ParserContext): void {
  element.check({ attributes: ['id', 'advice-ref', 'pointcut', 'pointcut-ref', 'order'] });
  const advisor = define('support.DefaultBeanFactoryPointcutAdvisor', DefaultBeanFactoryPointcutAdvisor, {
    adviceBeanName: new RuntimeBeanNameReference(element.requiredAttribute('advice-ref')),
    order: element.optionalAttribute('order'),
    pointcut: pointcutOf(element),
  });
  context.registerBean(element, advisor, element.optionalAttribute('id'));
}

function parseAspect(aspect: XmlElement, context: ParserContext): void {
  aspect.check({
    attributes: ['id', 'ref', 'order'],
    children: ['pointcut', 'declare-parents', ...ADVICE_ELEMENTS.keys()],
  });
  for (const element of aspect.childrenNamed('declare-parents')) parseDeclareParents(element, context);
  for (const [position, element] of aspect.children.entries()) {
    if (ADVICE_ELEMENTS.has(element.name)) parseAdvice(element, aspect, position, context);
  }
  for (const element of aspect.childrenNamed('pointcut')) parsePointcut(element, context);
}

function parseAdvice(element: XmlElement, aspect: XmlElement, declarationOrder: number, context: ParserContext): void {
  const [kind, ...outcome] = ADVICE_ELEMENTS.get(element.name)!;
  element.check({ attributes: ['method', 'pointcut', 'pointcut-ref', 'arg-names', ...outcome] });
  const advice = new BeanDefinition({
    beanClass: XmlAdvice,
    synthetic: true,
    source: element.location,
    properties: givenOnly({
      kind,
      aspectName:
        aspect.optionalAttribute('ref') ??
        aspect.fail(`${aspect} has advice, so it needs a 'ref' to the bean with those methods.`),
      methodName: element.requiredAttribute('method'),
      pointcut: pointcutOf(element),
      outcome: outcome[0] && element.optionalAttribute(outcome[0]),
      argNames: element.optionalAttribute('arg-names'),
      declarationOrder,
      source: element.location,
    }),
  });
  const advisor = define('aspectj.AspectJPointcutAdvisor', AspectJPointcutAdvisor, {
    order: aspect.optionalAttribute('order'),
  });
  advisor.constructorArgs.push({ value: advice });
  context.registerBean(element, advisor);
}

function parseDeclareParents(element: XmlElement, context: ParserContext): void {
  element.check({ attributes: ['types-matching', 'implement-interface', 'default-impl', 'delegate-ref'] });
  const [typesMatching, implementInterface] = ['types-matching', 'implement-interface'].map((name) =>
    element.requiredAttribute(name),
  );
  const [defaultImpl, delegateBeanName] = exactlyOne(element, 'default-impl', 'delegate-ref');
  const properties = { typesMatching, implementInterface, defaultImpl, delegateBeanName, source: element.location };
  context.registerBean(element, define('aspectj.DeclareParentsAdvisor', DeclareParentsAdvisor, properties));
}

function pointcutOf(element: XmlElement): BeanDefinition | RuntimeBeanReference {
  const [, reference] = exactlyOne(element, 'pointcut', 'pointcut-ref');
  return reference === undefined ? pointcutDefinition(element, 'pointcut') : new RuntimeBeanReference(reference);
}

function pointcutDefinition(element: XmlElement, attribute: string): BeanDefinition {
  const expression = element.requiredAttribute(attribute);
  const source = element.attributes.find(({ qualifiedName }) => qualifiedName === attribute)!.location;
  const definition = define('aspectj.AspectJExpressionPointcut', AspectJExpressionPointcut, { expression, source });
  return Object.assign(definition, { scope: 'prototype', synthetic: true, source });
}

function exactlyOne(element: XmlElement, first: string, second: string): (string | undefined)[] {
  const values = [element.optionalAttribute(first), element.optionalAttribute(second)];
  if (values[0] && values[1]) element.fail(`${element} takes '${first}' or '${second}', but not both.`);
  return values[0] || values[1] ? values : element.fail(`${element} needs '${first}' or '${second}'.`);
}

function define(name: string, beanClass: Class, properties: Record<string, unknown>): BeanDefinition {
  return new BeanDefinition({
    className: `org.springframework.aop.${name}`,
    beanClass,
    properties: givenOnly(properties),
  });
}

function givenOnly(properties: Record<string, unknown>): [string, unknown][] {
  return Object.entries(properties).filter(([, value]) => value !== undefined);
}
