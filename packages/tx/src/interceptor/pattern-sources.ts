import type { Method } from '@vernal/aop';
import {
  type Class,
  type ClassPath,
  classType,
  findMethods,
  IllegalArgumentException,
  isAssignable,
  simpleMatch,
  type Type,
} from '@vernal/core';
import { parseAttributeText } from '../definition/attribute-text.js';
import {
  assertReturnsPromise,
  definitionOf,
  type TransactionAttribute,
  type TransactionAttributeSource,
} from './transaction-attribute.js';

interface Rule {
  readonly pattern: string;
  readonly attribute: TransactionAttribute;
}

/** Chooses by method name, where `*` stands for any text. An exact name wins, then the longest pattern. */
export class NameMatchTransactionAttributeSource implements TransactionAttributeSource {
  readonly #rules: Rule[] = [];

  /** The attribute may be in Spring's short form: `PROPAGATION_REQUIRED,readOnly,timeout_5,+HarmlessError`. */
  addTransactionalMethod(pattern: string, attribute: TransactionAttribute | string): this {
    this.#rules.push(ruleFor(pattern, attribute));
    return this;
  }

  /** Adds patterns, each with its attribute in the short form. */
  setProperties(attributes: Readonly<Record<string, string>>): void {
    for (const [pattern, text] of Object.entries(attributes)) this.addTransactionalMethod(pattern, text);
  }

  getTransactionAttribute(method: Method): TransactionAttribute | undefined {
    return bestAttribute(this.#rules, method);
  }
}

/** Reads lines such as `shop.OrderService.find*=PROPAGATION_SUPPORTS,readOnly`. */
export function methodMapSource(text: string, classPath: ClassPath): TransactionAttributeSource {
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  const rules = lines
    .filter((line) => /^[^#!]/.test(line))
    .map((line): Rule & { type: Type } => {
      const [, typeName, pattern, attribute] = /^([^=\s]+)\.([^.=\s]+)\s*=(.*)$/.exec(line) ?? [];
      if (typeName === undefined)
        throw new IllegalArgumentException(`'${line}' should read like 'shop.Orders.find*=PROPAGATION_REQUIRED'.`);
      const type = classPath.findType(typeName);
      if (!type)
        throw new IllegalArgumentException(`'${line}' names an unknown type.${classPath.suggestType(typeName)}`);
      return { type, ...ruleFor(pattern!, attribute!) };
    });
  return {
    getTransactionAttribute(method: Method, targetClass: Class) {
      const declares = (type: Type): boolean =>
        type.kind === 'reference' &&
        isAssignable(classType(targetClass), type) &&
        findMethods(type, method.name).length > 0;
      return bestAttribute(
        rules.filter(({ type }) => declares(type)),
        method,
      );
    },
  };
}

function ruleFor(pattern: string, given: TransactionAttribute | string): Rule {
  const attribute = typeof given === 'string' ? parseAttributeText(given) : given;
  definitionOf(attribute, `'${pattern}'`);
  return { pattern, attribute };
}

/** Of equally good rules the last wins. */
function bestAttribute(rules: readonly Rule[], method: Method): TransactionAttribute | undefined {
  const exact = rules.findLast(({ pattern }) => pattern === method.name);
  if (exact) assertReturnsPromise(method);
  const matching = rules.filter(({ pattern }) => simpleMatch(pattern, method.name));
  return (exact ?? matching.toSorted((a, b) => a.pattern.length - b.pattern.length).at(-1))?.attribute;
}
