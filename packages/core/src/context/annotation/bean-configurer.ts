import type { AnnotationMetadata } from '../../annotation/annotation-metadata.js';
import { addConfigurer, type ConfigurableAttributes, nearestConfigurable } from '../../annotation/configurable.js';
import { Import } from '../../annotation/configuration-annotations.js';
import { invalidMember } from '../../annotation/declared-members.js';
import type { ImportBeanDefinitionRegistrar } from '../../annotation/extension-points.js';
import { injectedMembers } from '../../annotation/injection/member-injections.js';
import type { BeanFactory } from '../../beans/bean-factory.js';
import { type BeanFactoryAware, DisposableBean } from '../../beans/callbacks.js';
import { type DefaultListableBeanFactory, partsOf } from '../../beans/default-listable-bean-factory.js';
import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import type { BeanDefinitionRegistry } from '../../beans/definition/registry.js';
import type { BeanPostProcessor } from '../../beans/post-processors.js';
import { BeanRecord } from '../../beans/registry/bean-record.js';
import { createAnnotation } from '../../reflect/annotations.js';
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

  /** The name of each class on the class path. */
  readonly #names = new WeakMap<Class, string>();
  #factory!: DefaultListableBeanFactory;
  #stop: (() => void) | undefined;

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#factory = beanFactory as DefaultListableBeanFactory;
  }

  beforeSingletonsInstantiated(): void {
    this.#stop ??= addConfigurer((instance, attributes) => this.#configure(instance, attributes));
  }

  // As a post-processor it is made early and destroyed late, and these classes' creation is not compiled, which
  // would hide from it that the container is the one constructing.
  isApplicableTo(beanClass: Class): boolean {
    return nearestConfigurable(beanClass) !== undefined;
  }

  postProcessBeforeInitialization(): void {}

  destroy(): void {
    this.#stop?.();
  }

  #configure(instance: object, { value, autowire }: ConfigurableAttributes): void {
    const factory = this.#factory;
    const c = classOf(instance);
    if (this.#isBeingMadeAsBean(c)) return;
    const className = getOrCreate(this.#names, c, () => this.#inspect(c));
    const beanName = value ?? (factory.findMergedBeanDefinition(className) ? className : undefined);
    factory.autowireBean(instance, { beanName, autowire });
    factory.initializeBean(instance, beanName ?? className);
  }

  /** The container injects into its own beans itself. */
  #isBeingMadeAsBean(c: Class): boolean {
    const { classPath, scheduler } = partsOf(this.#factory);
    const creation = scheduler.current;
    if (!(creation?.bean instanceof BeanRecord) || creation.step?.kind !== 'instantiation') return false;
    return creation.bean.definition.factoryMethod === undefined && creation.bean.beanClass(classPath) === c;
  }

  #inspect(c: Class): string {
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
