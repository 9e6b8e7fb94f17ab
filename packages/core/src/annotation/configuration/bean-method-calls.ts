import { types } from 'node:util';
import type { ConfigurableListableBeanFactory } from '../../beans/bean-factory.js';
import { BeanIsAsyncException } from '../../beans/errors.js';
import { type AnnotatedMember, annotatedMembers } from '../../reflect/annotations.js';
import type { Class } from '../../reflect/type-model.js';
import { isGlobal } from '../../reflect/type-relations.js';
import { Bean, type BeanAttributes } from '../bean-annotations.js';
import { declaredMethod, describeMember, locationOfMember } from '../declared-members.js';
import { listOf } from '../one-or-many.js';

// A configuration object gets, as properties of its own, a lookup in place of each `@Bean` method. Its class stays as
// it is, and `this` stays the real object, so `#private` works. Only the container calls the methods themselves.

type BeanMethod = AnnotatedMember<BeanAttributes>;
type Method = (...args: unknown[]) => unknown;

/** Holds the methods themselves, bound. It is a property so that it is found through a proxy too. */
const ORIGINALS = Symbol('original @Bean methods');

export function beanNameOf({ attributes, name }: BeanMethod): string {
  return listOf(attributes.name)[0] ?? String(name);
}

/** What the container calls, on the configuration object, to run a `@Bean` method's own code. */
export function callOfOriginal(methodName: string): Method {
  return function (this: Record<string, Method> & { [ORIGINALS]?: Map<string | symbol, Method> }, ...args) {
    return (this[ORIGINALS]?.get(methodName) ?? this[methodName]!).apply(this, args);
  };
}

/** From now on, a call to one of this object's `@Bean` methods gives the container's bean. */
export function redirectBeanMethods(configuration: object, c: Class, factory: ConfigurableListableBeanFactory): void {
  const originals = new Map<string | symbol, Method>();
  for (const method of annotatedMembers(c, Bean)) {
    if (method.static) continue;
    const original = method.get(configuration) as Method;
    originals.set(method.name, original.bind(configuration));
    const value = returnsPromise(method, original, c) ? asyncLookup(method, factory) : lookup(method, factory);
    Object.defineProperty(configuration, method.name, { value, configurable: true, writable: true });
  }
  Object.defineProperty(configuration, ORIGINALS, { value: originals, configurable: true });
}

function returnsPromise(method: BeanMethod, original: Method, c: Class): boolean {
  if (types.isAsyncFunction(original)) return true;
  const declared = declaredMethod(method, c);
  return declared !== undefined && (declared.async || isGlobal(declared.returnType, 'Promise'));
}

function lookup(method: BeanMethod, factory: ConfigurableListableBeanFactory): Method {
  const name = beanNameOf(method);
  return (...args) => {
    try {
      if (factory.isFactoryBean(name)) return sharingProduct(factory.getBean(`&${name}`), name, factory);
      return factory.getBean(name, argumentsFor(name, args, factory));
    } catch (cause) {
      if (!(cause instanceof BeanIsAsyncException)) throw cause;
      const message =
        `A call to ${describeMember(method)} cannot wait for bean '${cause.beanName}', whose creation is async. ` +
        `Take '${name}' as a parameter of the calling @Bean method, or make ${String(method.name)}() async and await it.`;
      throw new BeanIsAsyncException(name, message, { cause, location: locationOfMember(method) });
    }
  };
}

function asyncLookup(method: BeanMethod, factory: ConfigurableListableBeanFactory): Method {
  const name = beanNameOf(method);
  return async (...args) =>
    factory.isFactoryBean(name)
      ? sharingProduct(await factory.getBeanAsync(`&${name}`), name, factory)
      : factory.getBeanAsync(name, argumentsFor(name, args, factory));
}

/** A singleton is the same whoever asks first, so only the container supplies its arguments. */
function argumentsFor(name: string, args: unknown[], factory: ConfigurableListableBeanFactory): unknown[] | undefined {
  return args.length > 0 && !factory.isSingleton(name) ? args : undefined;
}

/** The `FactoryBean`, except that `getObject()` gives the container's product rather than a second one. */
function sharingProduct(factoryBean: object, name: string, factory: ConfigurableListableBeanFactory): object {
  return new Proxy(factoryBean, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      if (key !== 'getObject') return member.bind(target);
      return () => (types.isAsyncFunction(member) ? factory.getBeanAsync(name) : factory.getBean(name));
    },
    set: (target, key, value) => Reflect.set(target, key, value),
  });
}
