import { declareInterfaces } from '../../reflect/interfaces.js';
import { UNKNOWN } from '../../reflect/type-relations.js';
import type { BeanFactory, ConfigurableListableBeanFactory } from '../bean-factory.js';
import { type BeanFactoryAware, FactoryBean } from '../callbacks.js';
import { BeanDefinition } from '../definition/bean-definition.js';
import type { BeanDefinitionRegistry } from '../definition/registry.js';
import { createForwardingProxy } from './forwarding-proxy.js';

/** A scoped bean is registered under its name with this before it; its proxy takes the name itself. */
export const SCOPED_TARGET_PREFIX = 'scopedTarget.';

/**
 * Registers `definition` as a hidden target, and gives the definition to register under `beanName` in its place:
 * a singleton that forwards each use to the target of the current scope.
 */
export function createScopedProxyDefinition(
  beanName: string,
  definition: BeanDefinition,
  registry: BeanDefinitionRegistry,
): BeanDefinition {
  const decoratedBean = SCOPED_TARGET_PREFIX + beanName;
  const { primary, fallback, autowireCandidate, order, role, source } = definition;
  registry.registerBeanDefinition(
    decoratedBean,
    new BeanDefinition({ ...definition, primary: false, autowireCandidate: false }),
  );
  return new BeanDefinition({
    beanClass: ScopedProxyFactory,
    instanceSupplier: () => new ScopedProxyFactory(decoratedBean),
    // The target is what post-processors advise.
    synthetic: true,
    decoratedBean,
    primary,
    fallback,
    autowireCandidate,
    order,
    role,
    source,
  });
}

class ScopedProxyFactory implements FactoryBean<object>, BeanFactoryAware {
  static {
    declareInterfaces(this, FactoryBean);
  }

  #beanFactory!: ConfigurableListableBeanFactory;

  constructor(private readonly targetName: string) {}

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
  }

  getObject(): object {
    const factory = this.#beanFactory;
    const type = factory.getType(this.targetName) ?? factory.getDeclaredType(this.targetName) ?? UNKNOWN;
    return createForwardingProxy(type, () => factory.getBean(this.targetName));
  }
}
