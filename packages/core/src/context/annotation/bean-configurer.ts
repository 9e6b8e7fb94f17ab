import type { AnnotationMetadata } from '../../annotation/annotation-metadata.js';
import { addConfigurer, type ConfigurableAttributes, nearestConfigurable } from '../../annotation/configurable.js';
import { Import } from '../../annotation/configuration-annotations.js';
import { invalidMember } from '../../annotation/declared-members.js';
import type { ImportBeanDefinitionRegistrar } from '../../annotation/extension-points.js';
import { injectedMembers } from '../../annotation/injection/member-injections.js';
import { Component } from '../../annotation/stereotypes.js';
import type { BeanFactory, ConfigurableListableBeanFactory } from '../../beans/bean-factory.js';
import { type BeanFactoryAware, DisposableBean } from '../../beans/callbacks.js';
import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import type { BeanDefinitionRegistry } from '../../beans/definition/registry.js';
import type { BeanPostProcessor } from '../../beans/post-processors.js';
import { createAnnotation, getAnnotation } from '../../reflect/annotations.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { classOf, declarationOf } from '../../reflect/type-reader.js';
import { getOrCreate } from '../../support/get-or-create.js';
import type { SourceLocation } from '../../support/source-location.js';
import { registerAnnotationConfigProcessors } from './annotation-config.js';

const BEAN_NAME = 'org.springframework.context.config.internalBeanConfigurerAspect';

/** Injects into `@Configurable` objects, from before the first ordinary bean is made until the context closes. */
class BeanConfigurer implements BeanFactoryAware, BeanPostProcessor, DisposableBean {
  static {
    declareInterfaces(this, DisposableBean);
  }

  /** The name of each class on the class path; undefined for a component, which the container injects itself. */
  readonly #names = new WeakMap<Class, string | undefined>();
  #factory!: ConfigurableListableBeanFactory;
  #stop: (() => void) | undefined;

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#factory = beanFactory as ConfigurableListableBeanFactory;
  }

  beforeSingletonsInstantiated(): void {
    this.#stop ??= addConfigurer((instance, attributes) => this.#configure(instance, attributes));
  }

  // It is a post-processor only to be made early, and so to be destroyed late.
  isApplicableTo(): boolean {
    return false;
  }

  postProcessBeforeInitialization(): void {}

  destroy(): void {
    this.#stop?.();
  }

  #configure(instance: object, { value, autowire }: ConfigurableAttributes): void {
    const factory = this.#factory;
    const c = classOf(instance);
    const className = getOrCreate(this.#names, c, () => this.#inspect(c));
    if (className === undefined) return;
    const beanName = value ?? (factory.containsBeanDefinition(className) ? className : undefined);
    factory.autowireBean(instance, { beanName, autowire });
    factory.initializeBean(instance, beanName ?? className);
  }

  #inspect(c: Class): string | undefined {
    if (getAnnotation(Component, c)) return undefined;
    const configurable = nearestConfigurable(c)!;
    const late = injectedMembers(c).find(({ declaringClass }) => configurable.isPrototypeOf(declaringClass));
    if (late)
      throw invalidMember(
        late,
        'does not exist yet when its superclass is injected. Add @Configurable() to its class too.',
      );
    return this.#factory.classPath.nameOf(declarationOf(c));
  }
}

/** Switches `@Configurable` on, and with it the annotations that such objects use. */
export function registerBeanConfigurer(registry: BeanDefinitionRegistry, source: SourceLocation | undefined): void {
  registerAnnotationConfigProcessors(registry, source);
  if (registry.containsBeanDefinition(BEAN_NAME)) return;
  const className = 'org.springframework.beans.factory.aspectj.AnnotationBeanConfigurerAspect';
  const definition = new BeanDefinition({ className, beanClass: BeanConfigurer, role: 'infrastructure', source });
  registry.registerBeanDefinition(BEAN_NAME, definition);
}

class BeanConfigurerRegistrar implements ImportBeanDefinitionRegistrar {
  registerBeanDefinitions({ source }: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    registerBeanConfigurer(registry, source);
  }
}

/** Has this context inject into the `@Configurable` objects that `new` makes. */
export const EnableSpringConfigured = createAnnotation('EnableSpringConfigured', {
  targets: ['class'],
  composes: [Import(BeanConfigurerRegistrar)],
});
