import {
  AnnotationMatchingPointcut,
  AopUtils,
  ComposablePointcut,
  DefaultPointcutAdvisor,
  DynamicMethodMatcherPointcut,
  JdkRegexpMethodPointcut,
  type Method,
  NameMatchMethodPointcut,
  NameMatchMethodPointcutAdvisor,
  type Pointcut,
  RegexpMethodPointcutAdvisor,
  StaticMethodMatcherPointcutAdvisor,
} from '@vernal/aop';
import { ClassPath, createAnnotation } from '@vernal/core';
import { expect } from 'chai';
import { Account, Vault } from './fixtures/bank/accounts.js';
import { classpath, classProxy, noting } from './fixtures/support.js';

class LargeAmounts extends DynamicMethodMatcherPointcut {
  asked: string[] = [];

  matches(method: Method, _type: unknown, args?: unknown[]) {
    if (!args) return method.name === 'deposit' || method.name === 'sum';
    this.asked.push(method.name);
    return (args[0] as number) > 100;
  }
}

/** Which of some fixed calls a pointcut selects. */
function selected(pointcut: Pointcut): string[] {
  const log: string[] = [];
  const advice = { before: (method: Method, args: unknown[]) => log.push(`${method.name}(${args})`) };
  const proxy = classProxy(new Account(), new DefaultPointcutAdvisor(pointcut, advice));
  proxy.deposit(1);
  proxy.deposit(500);
  proxy.depositTwice(1);
  proxy.sum(500);
  proxy.balance();
  return log;
}

function regexp(pattern: string, excluded?: string) {
  const pointcut = new JdkRegexpMethodPointcut();
  pointcut.setBeanClassLoader(ClassPath.from(classpath));
  pointcut.setPattern(pattern);
  if (excluded) pointcut.setExcludedPattern(excluded);
  return pointcut;
}

describe('pointcuts in code', () => {
  it('match names with wildcards', () => {
    expect(selected(new NameMatchMethodPointcut('*Twice').addMethodName('balance'))).to.eql([
      'depositTwice(1)',
      'balance()',
    ]);
  });

  it('match the whole qualified name, of the class or of an interface, by regular expression', () => {
    expect(selected(regexp('bank\\.Account\\.dep.*', '.*Twice'))).to.eql(['deposit(1)', 'deposit(500)']);
    expect(selected(regexp('bank\\.Ledger\\..*'))).to.eql(['deposit(1)', 'deposit(500)', 'balance()']);
    expect(selected(regexp('balance'))).to.eql([]);
    expect(() => regexp('a)(b')).to.throw("'a)(b' is not a regular expression");
  });

  it('test the arguments of only the methods that may match', () => {
    const pointcut = new LargeAmounts();
    expect(selected(pointcut)).to.eql(['deposit(500)', 'sum(500)']);
    expect(pointcut.asked).to.eql(['deposit', 'deposit', 'sum']);
  });

  it('compose', () => {
    const named = (pattern: string) => new NameMatchMethodPointcut(pattern);
    expect(selected(new ComposablePointcut(new LargeAmounts()).union(named('balance')))).to.eql([
      'deposit(500)',
      'sum(500)',
      'balance()',
    ]);
    expect(selected(new ComposablePointcut(named('dep*')).intersection(new LargeAmounts()))).to.eql(['deposit(500)']);
  });

  it('keep each side of a union to its own classes', () => {
    const vaults = ComposablePointcut.forClasses({ matches: (type) => type === Vault });
    expect(selected(vaults.union(new NameMatchMethodPointcut('balance')))).to.eql(['balance()']);
    expect(AopUtils.canApply(vaults, Vault)).to.equal(true);
    expect(AopUtils.canApply(vaults, Error)).to.equal(false);
  });

  it('match annotations, which pass to an override only on request', () => {
    const Audited = createAnnotation('Audited');
    @Audited()
    class Base {
      @Audited() save() {}
    }
    class Sub extends Base {
      override save() {}
    }
    const answers = (pointcut: Pointcut) => [Base, Sub, Vault].map((type) => AopUtils.canApply(pointcut, type));
    expect(answers(AnnotationMatchingPointcut.forClassAnnotation(Audited))).to.eql([true, false, false]);
    expect(answers(AnnotationMatchingPointcut.forMethodAnnotation(Audited))).to.eql([true, false, false]);
    expect(answers(new AnnotationMatchingPointcut(Audited, Audited, true))).to.eql([true, true, false]);
  });

  it('come with advisors that match by name and by regular expression', () => {
    const log: string[] = [];
    const byName = new NameMatchMethodPointcutAdvisor(noting(log, 'name')).addMethodName('bal*');
    const byPattern = new RegexpMethodPointcutAdvisor(/.*\.DEPOSIT/i, noting(log, 'pattern'));
    const proxy = classProxy(new Account(), byName, byPattern);
    proxy.sum(proxy.deposit(proxy.balance()));
    expect(log).to.eql(['name', 'pattern']);
  });

  it('can be the advisor itself', () => {
    class Reads extends StaticMethodMatcherPointcutAdvisor {
      matches(method: Method) {
        return method.length === 0;
      }
    }
    const log: string[] = [];
    const proxy = classProxy(new Account(), new Reads(noting(log)));
    proxy.deposit(proxy.balance());
    expect(log).to.eql(['balance']);
  });
});
