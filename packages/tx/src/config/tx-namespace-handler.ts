import {
  type BeanDefinition,
  ManagedMap,
  NamespaceHandlerSupport,
  type ParserContext,
  type XmlElement,
} from '@vernal/core';
import { Isolation, isTimeout, Propagation, TIMEOUT_RULE } from '../definition/transaction-definition.js';
import { DEFAULT_MANAGER_NAME } from '../interceptor/manager-lookup.js';
import { interceptorDefinition, registerTransactionAdvisor } from './infrastructure.js';

/** The `tx:` namespace. */
export class TxNamespaceHandler extends NamespaceHandlerSupport {
  constructor() {
    super();
    this.registerBeanDefinitionParser('annotation-driven', { parse: parseAnnotationDriven });
    this.registerBeanDefinitionParser('advice', { parse: parseAdvice });
    this.registerBeanDefinitionParser('jta-transaction-manager', {
      parse: (element) => element.fail(`${element} is Java-only. Define a DataSourceTransactionManager bean.`),
    });
  }
}

function parseAnnotationDriven(element: XmlElement, { registry }: ParserContext): void {
  element.check({ attributes: ['transaction-manager', 'proxy-target-class', 'order', 'mode'] });
  if (element.enumAttribute('mode', ['proxy', 'aspectj']) === 'aspectj')
    element.fail(
      `Transactions are not woven. Remove mode="aspectj", and use a TransactionTemplate for self-calls.`,
      'mode',
    );
  const options = {
    transactionManager: managerNameOf(element),
    proxyTargetClass: element.booleanAttribute('proxy-target-class'),
    order: element.integerAttribute('order'),
  };
  registerTransactionAdvisor(registry, options, element.location);
}

/** With no `<tx:attributes>`, the advice goes by `@Transactional`. */
function parseAdvice(element: XmlElement, context: ParserContext): BeanDefinition {
  element.check({ attributes: ['id', 'transaction-manager'], children: ['attributes'] });
  const attributes = element.child('attributes');
  const rules = attributes && parseAttributes(attributes);
  return context.defineBean(element, interceptorDefinition(managerNameOf(element), element.location, rules));
}

function parseAttributes(element: XmlElement): ManagedMap {
  element.check({ children: ['method'] });
  const rules = new Map<string, string>();
  for (const method of element.childrenNamed('method')) {
    const attribute = parseMethod(method);
    const name = method.requiredAttribute('name');
    if (rules.has(name)) method.fail(`${element} has two rules for '${name}'. Keep one.`);
    rules.set(name, attribute);
  }
  if (rules.size === 0) element.fail(`${element} needs at least one method, such as name="*".`);
  return new ManagedMap('props', [...rules]);
}

/** Gives Spring's short form: being text, it has its placeholders resolved with all the others. */
function parseMethod(element: XmlElement): string {
  element.check({
    attributes: ['name', 'propagation', 'isolation', 'timeout', 'read-only', 'rollback-for', 'no-rollback-for'],
  });
  const timeout = element.optionalAttribute('timeout') ?? '-1';
  if (!/[$#]\{/.test(timeout) && !isTimeout(Number(timeout)))
    element.fail(`'timeout' of ${element} is '${timeout}', but ${TIMEOUT_RULE}`, 'timeout');
  return [
    `PROPAGATION_${element.enumAttribute('propagation', Object.keys(Propagation)) ?? 'REQUIRED'}`,
    `ISOLATION_${element.enumAttribute('isolation', Object.keys(Isolation)) ?? 'DEFAULT'}`,
    `timeout_${timeout}`,
    ...(element.booleanAttribute('read-only') ? ['readOnly'] : []),
    ...element.listAttribute('rollback-for').map((name) => `-${name}`),
    ...element.listAttribute('no-rollback-for').map((name) => `+${name}`),
  ].join(',');
}

function managerNameOf(element: XmlElement): string {
  return element.optionalAttribute('transaction-manager') ?? DEFAULT_MANAGER_NAME;
}
