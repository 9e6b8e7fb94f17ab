import type { DefaultListableBeanFactory } from '../beans/default-listable-bean-factory.js';
import { BeanDefinition, type BeanDefinitionInit } from '../beans/definition/bean-definition.js';
import { type BeanDefinitionRegistry, decapitalize } from '../beans/definition/registry.js';
import type { Class } from '../reflect/type-model.js';
import { declarationOf } from '../reflect/type-reader.js';
import { type BeanType, TypeToken } from '../reflect/type-token.js';
import { IllegalArgumentException } from '../support/errors.js';
import { isPlainObject } from '../support/plain-object.js';
import type { Awaitable } from '../support/promises.js';
import { AbstractApplicationContext } from './abstract-application-context.js';

/** Fields of the definition, or a function that is given the definition to change. */
type BeanOptions = BeanDefinitionInit | ((definition: BeanDefinition) => void);

/** A context whose definitions are registered by code, before `refresh()`. */
export class GenericApplicationContext extends AbstractApplicationContext implements BeanDefinitionRegistry {
  /**
   * Defines a bean. With no supplier its class is constructed, and parameters with no argument are autowired.
   * With no name, it is named after its class: `orderService` for `OrderService`.
   */
  registerBean(beanClass: Class, options?: BeanOptions): void;
  registerBean<T>(type: BeanType<T>, supplier: () => Awaitable<T>, options?: BeanOptions): void;
  registerBean(name: string, beanClass: Class, options?: BeanOptions): void;
  registerBean<T>(name: string, type: BeanType<T>, supplier: () => Awaitable<T>, options?: BeanOptions): void;
  registerBean(...args: unknown[]): void {
    const name = typeof args[0] === 'string' ? (args.shift() as string) : undefined;
    const type = args.shift();
    // A supplier takes nothing, and a customizer takes the definition.
    const isSupplier = typeof args[0] === 'function' && (args[0].length === 0 || args.length > 1);
    const instanceSupplier = isSupplier ? (args.shift() as () => unknown) : undefined;
    const [options = {}] = args;
    if (args.length > 1 || (typeof options !== 'function' && !isPlainObject(options)))
      throw new IllegalArgumentException(
        "Give a constructor's arguments to registerBean as { constructorArgs: [a, b] }.",
      );
    if (typeof type !== 'function' && !(type instanceof TypeToken && instanceSupplier)) {
      throw new IllegalArgumentException(
        `registerBean needs a class, or a typeToken and a supplier, not ${String(type)}.`,
      );
    }
    const made: BeanDefinitionInit =
      type instanceof TypeToken
        ? { targetType: type, instanceSupplier }
        : { beanClass: type as Class, instanceSupplier, autowire: instanceSupplier ? 'no' : 'constructor' };
    const definition = new BeanDefinition({ ...made, ...options });
    if (typeof options === 'function') options(definition);
    this.registerBeanDefinition(
      name ??
        decapitalize(
          type instanceof TypeToken
            ? type.name.replace(/<.*/, '').split('.').at(-1)!
            : declarationOf(type as Class).name,
        ),
      definition,
    );
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    this.getBeanFactory().registerBeanDefinition(name, definition);
  }

  removeBeanDefinition(name: string): void {
    this.getBeanFactory().removeBeanDefinition(name);
  }

  getBeanDefinition(name: string): BeanDefinition {
    return this.getBeanFactory().getBeanDefinition(name);
  }

  isBeanNameInUse(name: string): boolean {
    return this.getBeanFactory().isBeanNameInUse(name);
  }

  registerAlias(name: string, alias: string): void {
    this.getBeanFactory().registerAlias(name, alias);
  }

  removeAlias(alias: string): void {
    this.getBeanFactory().removeAlias(alias);
  }

  isAlias(name: string): boolean {
    return this.getBeanFactory().isAlias(name);
  }

  protected async loadBeanDefinitions(_beanFactory: DefaultListableBeanFactory): Promise<void> {}
}
