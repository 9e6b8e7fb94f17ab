import {
  BeanDefinition,
  type BeanDefinitionRegistry,
  type BeanFactory,
  type Class,
  classOf,
  type ConfigurableListableBeanFactory,
  createScopedProxyDefinition,
  declareInterfaces,
  FactoryBean,
} from '@vernal/core';
import { AopConfigException } from '../advice/errors.js';
import { ProxyConfig } from '../proxy/proxy-config.js';
import { ProxyFactory } from '../proxy/proxy-factory.js';
import { stateOf } from '../proxy/proxy-state.js';
import { SimpleBeanTargetSource } from '../target/bean-target-sources.js';

class ScopedTargetSource extends SimpleBeanTargetSource {}

/** A singleton that stands for a bean of a shorter scope, and finds the current one on each call. */
export class ScopedProxyFactoryBean extends ProxyConfig implements FactoryBean {
  static {
    declareInterfaces(this, FactoryBean);
  }

  override proxyTargetClass: boolean = true;
  targetBeanName: string | undefined;
  #proxy: object | undefined;

  setBeanFactory(beanFactory: BeanFactory): void {
    const source = new ScopedTargetSource();
    source.targetBeanName = this.targetBeanName;
    source.setBeanFactory(beanFactory);
    const factory = new ProxyFactory();
    factory.copyFrom(this);
    factory.setTargetSource(source);
    if (!source.getTargetClass()) {
      const declared = (beanFactory as ConfigurableListableBeanFactory).getDeclaredType(this.targetBeanName!);
      if (declared?.kind !== 'reference') {
        throw new AopConfigException(
          `Cannot make a scoped proxy for '${this.targetBeanName}': its type is not known before it exists. Give its factory method a return type.`,
        );
      }
      factory.addInterface(declared);
    }
    this.#proxy = factory.getProxy();
  }

  getObject(): object | undefined {
    return this.#proxy;
  }

  getObjectType(): Class | undefined {
    return this.#proxy && classOf(this.#proxy);
  }
}

/** Registers a definition as `scopedTarget.<name>`, and gives the definition of the proxy that takes its name. */
export function createScopedProxy(
  beanName: string,
  target: BeanDefinition,
  registry: BeanDefinitionRegistry,
  proxyTargetClass: boolean,
): BeanDefinition {
  const { instanceSupplier: _, ...standIn } = createScopedProxyDefinition(beanName, target, registry);
  const targetBeanName = standIn.decoratedBean;
  return new BeanDefinition({
    ...standIn,
    className: 'org.springframework.aop.scope.ScopedProxyFactoryBean',
    beanClass: ScopedProxyFactoryBean,
    properties: proxyTargetClass ? { targetBeanName } : { targetBeanName, proxyTargetClass },
  });
}

/** Advice belongs on the targets of such a proxy, which are beans themselves. */
export function isScopedProxy(bean: object): boolean {
  return stateOf(bean)?.targetSource instanceof ScopedTargetSource;
}
